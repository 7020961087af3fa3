#include "frontend/optimiser/analysis/lifetimes.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {

bool anyBetween(const Function &function, const Value &start, llvm::ArrayRef<const Value *> ends,
                InstructionTest test, size_t budget) {
  const ControlFlow &flow = flowOf(function);
  const Uses &uses = usesOf(function);
  llvm::SmallVector<const Value *> pending;
  const auto goBackFrom = [&](const Value &instruction) {
    const Block *block = instruction.block;
    if (const unsigned position = uses.position(instruction); position != 0)
      pending.push_back(block->instructions[position - 1]);
    else if (start.op != Op::Parameter || start.block != block)
      for (const Arrival &arrival : flow.arrivals(block))
        pending.push_back(arrival.by);
  };
  for (const Value *end : ends)
    goBackFrom(*end);
  llvm::SmallPtrSet<const Value *, 32> seen{&start};
  while (!pending.empty()) {
    const Value *instruction = pending.pop_back_val();
    if (!seen.insert(instruction).second)
      continue;
    if (seen.size() > budget || test(*instruction))
      return true;
    goBackFrom(*instruction);
  }
  return false;
}

llvm::SmallVector<const Value *> usersThroughAliases(const Function &function, const Value &value) {
  const Uses &uses = usesOf(function);
  llvm::SmallVector<const Value *> users;
  for (llvm::SmallVector<const Value *> pending{&value}; !pending.empty();)
    for (const Value *user : uses.of(*pending.pop_back_val()))
      if (!isAlias(*user))
        users.push_back(user);
      else if (user->type.mayBe(kHeap))
        pending.push_back(user);
  return users;
}

void forEachReceiver(const Value &user, const Value &source,
                     llvm::function_ref<void(Value &)> visit) {
  for (const Edge &edge : user.edges)
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
      if (bare(argument) == &source && argument->type.mayBe(kHeap))
        visit(*parameter);
}

} // namespace rock::rir
