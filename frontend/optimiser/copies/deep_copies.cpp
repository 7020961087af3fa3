#include "frontend/optimiser/copies/deep_copies.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/lifetimes.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"

#include <set>

namespace rock::rir {
namespace {

using Keys = std::set<std::u16string>;

constexpr size_t kMostFieldsTested = 4;

/// The keys under which arrays from `sites` can hold arrays, if they are few and constant.
std::optional<Keys> nestingFields(const Module &module, const Sites &sites) {
  Keys keys;
  for (const unsigned site : sites) {
    if (site >= module.contents.size())
      return std::nullopt;
    const Contents &contents = module.contents[site];
    if (contents.items.mayBe(Tag::Array) || contents.looseEntries.mayBe(Tag::Array))
      return std::nullopt;
    for (const auto &[key, type] : contents.fields)
      if (type.mayBe(Tag::Array))
        keys.insert(key);
  }
  return keys.size() <= kMostFieldsTested ? std::optional(keys) : std::nullopt;
}

/// If the inner arrays are flat, one with no other holder is as good as none once the record is
/// the copy's own. Otherwise the record may be in a cycle, which its copy must keep.
void split(Function &function, Value &copy, const Keys &keys, bool areInnerFlat) {
  Builder builder(function, copy.block);
  builder.setLocation(copy.location);
  Block *done = function.splitBefore(copy, "copied");
  Block *deep = function.addBlock("copy.deep");
  copy.replacement = function.addParameter(done, copy.name);
  const auto emitCopy = [&](Op op, Value *original) {
    Value *part = builder.emit(op, original);
    part->cause = copy.cause;
    return part;
  };
  Value *record =
      areInnerFlat ? emitCopy(Op::Unshare, copy.operands.front()) : copy.operands.front();
  for (const std::u16string &key : keys) {
    Value *field = builder.emit(Op::Get, {record, builder.constant(Constant::ofUnits(key))});
    Block *inner = areInnerFlat ? function.addBlock("copy.inner") : deep;
    Block *next = function.addBlock("copy.flat");
    builder.branch(builder.is(field, Tag::Array), inner, next);
    if (areInnerFlat) {
      builder.setBlock(inner);
      builder.branch(builder.emit(Op::IsHeldOnce, builder.narrow(field, Tag::Array)), next, deep);
    }
    builder.setBlock(next);
  }
  builder.jump(done, areInnerFlat ? record : emitCopy(Op::Unshare, record));
  builder.setBlock(deep);
  builder.jump(done, emitCopy(Op::CopyArgument, record));
}

/// The key with which to expose what an instruction reads or stores, if that may be an array.
Value *exposedKey(Function &function, const Value &access) {
  const bool reads = has(access.op, kGivesPart) && has(access.op, kGivesBorrowed);
  if (!(reads ? access.type.mayBe(Tag::Array)
              : storesItem(access) && access.operands.back()->type.mayBe(Tag::Array)))
    return nullptr;
  if (has(access.op, kHasKey) || access.op == Op::ItemAt)
    return access.operands[1];
  // The runtime takes a key that is no number or string for any place.
  return function.makeConstant(Constant::of(reads ? Tag::Mysterious : Tag::Unset));
}

/// Whether the arrays that a read gives are only looked at or given scalars, and before any copy.
/// No second holder of them is left for a copy to find.
bool isPassingGlance(const Function &function, const Value &read, const CallGraph &calls) {
  const size_t budget = function.module.budgets.lookAround;
  const auto mayCopy = [&](const Value &instruction) {
    return has(instruction.op, kCalls) ? !calls.effects(instruction).seen.empty()
                                       : has(instruction.op, kGivesCopy);
  };
  llvm::SmallSetVector<const Value *, 8> arrays;
  arrays.insert(&read);
  for (size_t index = 0; index < arrays.size(); ++index) {
    const Value &array = *arrays[index];
    const llvm::SmallVector<const Value *> users = usersThroughAliases(function, array);
    for (const Value *user : users) {
      forEachReceiver(*user, array, [&](const Value &receiver) { arrays.insert(&receiver); });
      const auto mayBeArray = [](const Value *operand) { return operand->type.mayBe(Tag::Array); };
      const bool isAccess =
          has(user->op, kHasKey) && llvm::none_of(llvm::drop_begin(user->operands), mayBeArray);
      if (!isAccess && user->edges.empty() && record(user->op).result != Tag::Bool &&
          user->op != Op::Length)
        return false;
      if (isAccess && mayBeArray(user))
        arrays.insert(user);
    }
    if (arrays.size() > budget || anyBetween(function, array, users, mayCopy, budget))
      return false;
  }
  return true;
}

void expose(Function &function, const Sites &watched, const CallGraph &calls) {
  const bool isSearched = isWithinBudget(function);
  llvm::DenseMap<const Value *, Value *> keys;
  function.forEachInstruction([&](Value &access) {
    if (!access.operands.empty() && access.operands.front()->type.sites.overlaps(watched))
      if (Value *key = exposedKey(function, access);
          key && (storesItem(access) || !isSearched || !isPassingGlance(function, access, calls)))
        keys[&access] = key;
  });
  for (Block *block : function.blocks) {
    Builder builder(function, block);
    for (Value *access : std::exchange(block->instructions, {})) {
      builder.setLocation(builder.append(access)->location);
      if (Value *key = keys.lookup(access))
        builder.emit(Op::Expose, {access->operands.front(), key})->field =
            positionOf(*access) ? std::nullopt : access->field;
    }
  }
  forgetAnalyses(function);
}

} // namespace

bool splitDeepCopies(Function &function, const Nesting &nesting) {
  llvm::SmallVector<Value *> copies;
  function.forEachInstruction([&](Value &copy) {
    if (copy.op == Op::CopyArgument && function.module.edition.callsCopyDeeply)
      copies.push_back(&copy);
  });
  bool changed = false;
  for (Value *copy : copies)
    if (const auto keys = nestingFields(function.module, copy->type.sites)) {
      split(function, *copy, *keys, nesting.nestedIn(nesting.nestedIn(copy->type.sites)).empty());
      changed = true;
    }
  function.applyReplacements();
  return changed;
}

bool watchDeepCopies(Module &module, const CallGraph &calls) {
  if (!module.edition.callsCopyDeeply)
    return false;
  Sites watched;
  for (const Function *function : calls.calleesFirst())
    function->forEachInstruction([&](Value &copy) {
      if (copy.op == Op::CopyArgument && !calls.nesting().nestedIn(copy.type.sites).empty()) {
        copy.op = Op::CopyWatched;
        watched |= calls.nesting().withNested(copy.type.sites);
      }
    });
  if (watched.empty())
    return false;
  for (Function *function : calls.calleesFirst())
    expose(*function, watched, calls);
  return true;
}

} // namespace rock::rir
