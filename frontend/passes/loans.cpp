#include "frontend/passes/loans.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {
namespace {

/// A value that is in use for longer than this many instructions simply gets a reference.
constexpr unsigned kLongestLoan = 256;

/// The places that hold a borrowed value, and those that hold them.
struct Holders {
  Sites arrays = 0;
  llvm::SparseBitVector<> variables;
  Value *owner = nullptr;
};

class LoanFinder {
public:
  LoanFinder(const Function &function, const ControlFlow &flow, const CallGraph &calls)
      : flow_(flow), calls_(calls), users_(function.valueCount()),
        positions_(function.valueCount()) {
    for (const Block *block : flow.order())
      for (auto [position, user] : llvm::enumerate(block->instructions)) {
        positions_[user->id] = position;
        user->forEachUse([&, user = user](const Value *use) { users_[use->id].push_back(user); });
      }
  }

  Loans run() {
    for (const Block *block : flow_.order())
      for (const Value *value : block->instructions)
        if (has(value->op, kLends) && value->type.mayBe(kHeap))
          consider(*value);
    Loans loans;
    for (const auto &[value, holders] : borrowed_)
      loans[value] = holders.owner;
    return loans;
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
      Value *lender = sourceOf(value.operands.front());
      if (const auto loan = borrowed_.find(lender); loan != borrowed_.end())
        holders = loan->second;
      else if (!isStatic(*lender) && lender->type.mayBe(kHeap))
        holders.owner = lender;
      holders.arrays |= lender->type.sites;
    }
    if (value.variable)
      holders.variables.set(value.variable->index);
    return holders;
  }

  bool endangers(const Value &instruction, const Holders &holders) const {
    if (isCall(instruction)) {
      const Effects &effects = calls_.effects(instruction);
      return (effects.changed & holders.arrays) != 0 ||
             effects.stored.intersects(holders.variables);
    }
    if (instruction.op == Op::Store)
      return holders.variables.test(instruction.variable->index);
    const bool dropsItem = instruction.op == Op::ArraySet || instruction.op == Op::ArrayRoll ||
                           instruction.op == Op::ArrayPop;
    return dropsItem && (instruction.operands.front()->type.sites & holders.arrays) != 0;
  }

  /// The instructions that use `value` or an alias of it.
  llvm::SmallVector<const Value *> usersOf(const Value &value) const {
    llvm::SmallVector<const Value *> users(users_[value.id].begin(), users_[value.id].end());
    for (size_t index = 0; index < users.size() && index < kLongestLoan; ++index)
      if (const Value *user = users[index]; isAlias(*user) && user->type.mayBe(kHeap))
        llvm::append_range(users, users_[user->id]);
    return users;
  }

  /// Walks back from each use of `value` to its definition, looking for what could free it.
  bool survives(const Value &value, const Holders &holders) const {
    llvm::SmallVector<const Value *> pending = usersOf(value);
    llvm::SmallPtrSet<const Value *, 32> seen{&value};
    while (!pending.empty()) {
      const Value *instruction = pending.pop_back_val();
      if (!seen.insert(instruction).second)
        continue;
      if (seen.size() > kLongestLoan || endangers(*instruction, holders))
        return false;
      const Block *block = instruction->block;
      if (const unsigned position = positions_[instruction->id]; position != 0)
        pending.push_back(block->instructions[position - 1]);
      else
        for (const Arrival &arrival : flow_.arrivals(block))
          pending.push_back(arrival.by);
    }
    return true;
  }

  const ControlFlow &flow_;
  const CallGraph &calls_;
  std::vector<llvm::SmallVector<const Value *, 2>> users_;
  std::vector<unsigned> positions_;
  llvm::DenseMap<const Value *, Holders> borrowed_;
};

} // namespace

Loans findLoans(const Function &function, const ControlFlow &flow, const CallGraph &calls) {
  return LoanFinder(function, flow, calls).run();
}

} // namespace rock::rir
