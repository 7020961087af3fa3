#include "frontend/analysis/borrows.h"

#include "frontend/analysis/analyses.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {
namespace {

/// The places that hold a borrowed value, and those that hold them.
struct Holders {
  Sites arrays = 0;
  llvm::SparseBitVector<> variables;
  Value *owner = nullptr;
};

class BorrowFinder {
public:
  BorrowFinder(const Function &function, const CallGraph &calls)
      : flow_(flowOf(function)), uses_(usesOf(function)), calls_(calls),
        budget_(function.module.budgets.longestBorrow) {}

  Borrows run() {
    for (const Block *block : flow_.order())
      for (const Value *value : block->instructions)
        if (has(value->op, kGivesBorrowed) && value->type.mayBe(kHeap))
          consider(*value);
    Borrows borrows;
    for (const auto &[value, holders] : borrowed_)
      borrows[value] = holders.owner;
    return borrows;
  }

private:
  void consider(const Value &value) {
    Holders holders = holdersOf(value);
    if (survives(value, holders))
      borrowed_[&value] = std::move(holders);
  }

  Holders holdersOf(const Value &value) const {
    Holders holders;
    if (!value.operands.empty()) {
      Value *container = sourceOf(value.operands.front());
      if (const auto outer = borrowed_.find(container); outer != borrowed_.end())
        holders = outer->second;
      else if (!isStatic(*container) && container->type.mayBe(kHeap))
        holders.owner = container;
      holders.arrays |= container->type.sites;
    }
    if (value.variable)
      holders.variables.set(value.variable->index);
    return holders;
  }

  bool endangers(const Value &instruction, const Holders &holders) const {
    if (has(instruction.op, kCalls)) {
      const Effects &effects = calls_.effects(instruction);
      return (effects.changed & holders.arrays) != 0 ||
             effects.stored.intersects(holders.variables);
    }
    if (has(instruction.op, kWritesVariable))
      return holders.variables.test(instruction.variable->index);
    return has(instruction.op, kDropsItems) &&
           (instruction.operands.front()->type.sites & holders.arrays) != 0;
  }

  /// Walks back from each use of `value` to its definition, looking for what could free it. A walk
  /// that is cut short finds that something could.
  bool survives(const Value &value, const Holders &holders) const {
    llvm::SmallVector<const Value *> pending(uses_.of(value));
    llvm::SmallPtrSet<const Value *, 32> seen{&value};
    while (!pending.empty()) {
      const Value *instruction = pending.pop_back_val();
      if (!seen.insert(instruction).second)
        continue;
      if (seen.size() > budget_ || endangers(*instruction, holders))
        return false;
      if (instruction != sourceOf(instruction) && sourceOf(instruction) == &value)
        llvm::append_range(pending, uses_.of(*instruction));
      const Block *block = instruction->block;
      if (const unsigned position = uses_.position(*instruction); position != 0)
        pending.push_back(block->instructions[position - 1]);
      else
        for (const Arrival &arrival : flow_.arrivals(block))
          pending.push_back(arrival.by);
    }
    return true;
  }

  const ControlFlow &flow_;
  const Uses &uses_;
  const CallGraph &calls_;
  size_t budget_;
  llvm::DenseMap<const Value *, Holders> borrowed_;
};

} // namespace

Borrows findBorrows(const Function &function, const CallGraph &calls) {
  return BorrowFinder(function, calls).run();
}

} // namespace rock::rir
