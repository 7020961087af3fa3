#include "frontend/optimiser/analysis/origins.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/lifetimes.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

/// Calls `visit` on each parameter and instruction that may be an array, and is no alias.
template <typename Visit> void forEachArray(const Function &function, Visit visit) {
  for (const Block *block : function.blocks)
    for (const Value *value : llvm::concat<Value *const>(block->parameters, block->instructions))
      if (hasResult(value->op) && !isAlias(*value) && value->type.mayBe(Tag::Array))
        visit(*value);
}

bool comesFromOutside(const Function &function, const Value &value) {
  return value.op == Op::Parameter ? value.block == function.entry() : !givesOwnArray(value);
}

/// Marks `pending`, and every block parameter that gets one of the marked values.
llvm::BitVector spread(const Function &function, llvm::SmallVector<const Value *> pending) {
  llvm::BitVector marked(function.valueCount());
  while (!pending.empty()) {
    const Value *value = pending.pop_back_val();
    if (marked.test(value->id))
      continue;
    marked.set(value->id);
    for (const Value *user : usersThroughAliases(function, *value))
      forEachReceiver(*user, *value, [&](const Value &receiver) { pending.push_back(&receiver); });
  }
  return marked;
}

/// Whether something else may hold `array` after `user` has had it.
bool passesOn(const Value &user, const Value &array) {
  bool isPassed = false;
  forEachReceiver(user, array, [&](const Value &) { isPassed = true; });
  for (auto [index, operand] : llvm::enumerate(user.operands))
    if (bare(operand) == &array)
      isPassed |= has(user.op, kCalls) ||
                  record(user.op).operand(index).ownership != Ownership::Borrowed ||
                  (index == 1 && has(user.op, kHasKey));
  return isPassed;
}

} // namespace

bool givesOwnArray(const Value &instruction) {
  return has(instruction.op, kMakesArray | kGivesCopy | kOperator);
}

llvm::BitVector findFreshValues(const Function &function) {
  llvm::SmallVector<const Value *> foreign;
  forEachArray(function, [&](const Value &array) {
    if (comesFromOutside(function, array))
      foreign.push_back(&array);
  });
  return spread(function, std::move(foreign)).flip();
}

llvm::BitVector findPrivateChanges(const Function &function) {
  llvm::BitVector changes(function.valueCount());
  if (!isWithinBudget(function))
    return changes;
  llvm::SmallVector<const Value *> shared;
  llvm::SmallVector<const Value *> early;
  forEachArray(function, [&](const Value &array) {
    if (comesFromOutside(function, array))
      return shared.push_back(&array);
    const llvm::SmallVector<const Value *> users = usersThroughAliases(function, array);
    const auto passes = [&](const Value &user) { return passesOn(user, array); };
    const auto follows = [&](llvm::ArrayRef<const Value *> ends, InstructionTest test) {
      return llvm::any_of(users, [&](const Value *user) { return test(*user); }) &&
             anyBetween(function, array, ends, test, SIZE_MAX);
    };
    llvm::SmallVector<const Value *> own;
    llvm::SmallVector<const Value *> receivers;
    bool isPassedTwice = false;
    for (const Value *user : users) {
      const size_t known = receivers.size();
      forEachReceiver(*user, array, [&](const Value &each) { receivers.push_back(&each); });
      isPassedTwice |= receivers.size() > known + 1;
      if (has(user->op, kChangesArray) && !passes(*user))
        own.push_back(user);
    }
    if (!own.empty() && !follows(own, passes))
      llvm::append_range(early, own);
    // A block parameter takes the array over only if this is the first and the last of it.
    const auto movesIt = [&](const Value &user) { return !user.edges.empty() && passes(user); };
    llvm::SmallVector<const Value *> moves;
    llvm::copy_if(users, std::back_inserter(moves),
                  [&](const Value *user) { return movesIt(*user); });
    if (!moves.empty() && (isPassedTwice || follows(moves, passes) || follows(users, movesIt)))
      llvm::append_range(shared, receivers);
  });
  const llvm::BitVector isShared = spread(function, std::move(shared));
  for (const Value *change : early)
    if (!isShared.test(bare(change->operands.front())->id))
      changes.set(change->id);
  return changes;
}

} // namespace rock::rir
