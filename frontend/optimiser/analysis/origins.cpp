#include "frontend/optimiser/analysis/origins.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/lifetimes.h"

#include "llvm/ADT/SmallVectorExtras.h"

namespace rock::rir {
namespace {

llvm::SmallVector<Value *> inputsOf(const Value &value) {
  const Function &function = *value.block->function;
  if (value.isJoin())
    return flowOf(function).argumentsOf(value);
  if (value.op == Op::CallDirect)
    return llvm::map_to_vector<6>(callsOf(function.module).returns(*value.function),
                                  [](const Value *exit) { return exit->operands.front(); });
  if (value.op == Op::Load)
    return llvm::to_vector<6>(callsOf(function.module).valuesOf(*value.variable));
  if (value.op != Op::Parameter)
    return {value.operands.front()};
  const size_t index =
      llvm::find(value.block->parameters, &value) - value.block->parameters.begin();
  llvm::SmallVector<Value *> arguments;
  for (const Value *call : callsOf(function.module).directCalls(function))
    arguments.push_back(call->operands[index]);
  return arguments;
}

bool makesArray(const Value &value) { return has(value.op, kMakesArray | kGivesCopy | kOperator); }

/// Whether an array has no other holder where it is defined. A deep copy may be inside itself.
bool startsAlone(const Value &array, const Module &module, const Sites &cyclic) {
  const Sites &sites = array.type.sites;
  if (array.op == Op::CopyArgument && module.edition.callsCopyDeeply)
    return !callsOf(module).nesting().nestedIn(sites).overlaps(sites & cyclic);
  return array.isJoin() || makesArray(array);
}

/// Notes the changes to an array that come before it is passed on, and the block parameters that
/// share it with another holder.
void followBuilding(const Value &array, llvm::SmallVectorImpl<const Value *> &early,
                    Lifetime &shared) {
  const llvm::SmallVector<const Value *> users = usersThroughAliases(array);
  const auto passes = [&](const Value &user) { return passesOn(user, array); };
  const auto follows = [&](llvm::ArrayRef<const Value *> ends, InstructionTest test) {
    return llvm::any_of(llvm::make_pointee_range(users), test) &&
           findBetween(array, ends, test, SIZE_MAX);
  };
  llvm::SmallVector<const Value *> changes;
  llvm::SmallVector<const Value *> moves;
  llvm::SmallVector<const Value *> receivers;
  for (const Value *user : users)
    if (const auto more = receiversOf(*user, array); !more.empty()) {
      moves.push_back(user);
      llvm::append_range(receivers, more);
    } else if (has(user->op, kChangesArray) && !passes(*user)) {
      changes.push_back(user);
    }
  const bool hasLateChange = !changes.empty() && follows(changes, passes);
  llvm::copy_if(changes, std::back_inserter(early), [&](const Value *change) {
    return !hasLateChange || (change->block == array.block && !follows(change, passes));
  });
  // A block parameter takes the array over only if this is the first and the last of it.
  const auto movesIt = [&](const Value &user) { return llvm::is_contained(moves, &user); };
  if (receivers.size() > moves.size() || follows(moves, passes) || follows(users, movesIt))
    for (const Value *receiver : receivers)
      shared.add(*receiver);
}

/// Whether no array from elsewhere gets into one that starts with none, at any depth.
bool staysSelfContained(const Value &array, size_t budget) {
  Lifetime life;
  life.add(array);
  for (size_t next = 0; next < life.uses().size(); ++next) {
    const Value &user = *life.uses()[next].user;
    if (next == budget)
      return false;
    if (has(user.op, kGivesPart))
      life.add(user);
    else if (has(user.op, kWritesVariable) ||
             (user.op == Op::CallDirect && user.function->isPiece) ||
             (has(user.op, kOperator | kGivesCopy) && user.op != Op::CopyArgument &&
              mayBeArray(&user)))
      return false;
  }
  // What is put back has come from there, unless a block parameter may stand for another.
  return llvm::all_of(life.uses(), [&](const Lifetime::Use &use) {
    const Value &store = *use.user;
    if (!storesItem(store) || !mayBeArray(store.operands.back()))
      return true;
    const auto isOwn = [&](const Value *each) {
      return !each->isConstant() && life.contains(*bare(each));
    };
    return isOwn(store.operands.front()) && isOwn(store.operands.back()) &&
           llvm::all_of(life.values(), [&](const Value *name) {
             return !name->isJoin() || llvm::all_of(inputsOf(*name), [&](const Value *input) {
               return !mayBeArray(input) || isOwn(input);
             });
           });
  });
}

/// Whether a read can give only an array that a deep copy in the same call has made.
bool readsFromOwnCopy(Value &read) {
  const Module &module = read.block->function->module;
  const auto judge = [&](const Value &source) {
    if (isAlias(source) || source.isJoin() || has(source.op, kGivesPart))
      return Verdict::Follow;
    const bool startsOwn = source.op == Op::NewArray ||
                           (source.op == Op::CopyArgument && module.edition.callsCopyDeeply);
    return !mayBeArray(&source) ||
                   (startsOwn && staysSelfContained(source, module.budgets.lookAround))
               ? Verdict::Accept
               : Verdict::Reject;
  };
  return traceSources(&read, judge, module.budgets.lookAround);
}

} // namespace

bool traceSources(llvm::ArrayRef<Value *> values, llvm::function_ref<Verdict(Value &)> judge,
                  size_t budget) {
  llvm::SmallSetVector<Value *, 8> sources(values.begin(), values.end());
  for (size_t index = 0; index < sources.size(); ++index) {
    const Verdict verdict = index < budget ? judge(*sources[index]) : Verdict::Reject;
    if (verdict == Verdict::Reject)
      return false;
    if (verdict == Verdict::Follow)
      for (Value *input : inputsOf(*sources[index]))
        sources.insert(input);
  }
  return true;
}

bool isFresh(Value &value) {
  const auto judge = [](Value &source) {
    if (!mayBeArray(&source) || makesArray(source) ||
        (has(source.op, kGivesPart) && readsFromOwnCopy(source)))
      return Verdict::Accept;
    return isAlias(source) || source.isJoin() ? Verdict::Follow : Verdict::Reject;
  };
  return value.isConstant() ||
         traceSources(&value, judge, value.block->function->module.budgets.lookAround);
}

bool passesOn(const Value &user, const Value &array) {
  if (isAlias(user))
    return false;
  bool isPassed = !receiversOf(user, array).empty();
  for (auto [index, operand] : llvm::enumerate(user.operands))
    if (bare(operand) == &array)
      isPassed |= has(user.op, kCalls) ||
                  record(user.op).operand(index).ownership != Ownership::Borrowed ||
                  (index == 1 && has(user.op, kHasKey));
  return isPassed;
}

const Value *nameOfStandIn(const Value &array) {
  if (array.op != Op::NewArray)
    return nullptr;
  const llvm::ArrayRef<Value *> users = usesOf(*array.block->function).of(array);
  if (users.size() != 1)
    return nullptr;
  const auto names = receiversOf(*users.front(), array);
  return names.size() == 1 ? names.front() : nullptr;
}

llvm::BitVector findPrivateChanges(const Function &function, const Sites &cyclic) {
  llvm::BitVector changes(function.valueCount());
  if (!isWithinBudget(function))
    return changes;
  llvm::SmallVector<const Value *> early;
  Lifetime shared;
  function.forEachValue([&](const Value &array) {
    if (!array.type.mayBe(Tag::Array) || isAlias(array))
      return;
    if (startsAlone(array, function.module, cyclic))
      followBuilding(array, early, shared);
    else
      shared.add(array);
  });
  for (const Value *change : early)
    if (!shared.contains(*bare(change->operands.front())))
      changes.set(change->id);
  return changes;
}

} // namespace rock::rir
