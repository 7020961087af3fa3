#include "frontend/optimiser/variables/reuse_loads.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/lifetimes.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

bool reuseLoads(Function &function, const CallGraph &calls) {
  const Dominators &dominators = dominatorsOf(function);
  // For each variable, the accesses that dominate the instruction in hand.
  llvm::DenseMap<const Variable *, llvm::SmallVector<Value *, 2>> dominating;
  llvm::SmallVector<std::pair<Value *, Value *>> reused;
  for (const Block *block : dominators.preorder())
    for (Value *access : block->instructions) {
      const Variable *variable = access->variable;
      if (!variable || variable->storage != Storage::Global)
        continue;
      auto &earlier = dominating[variable];
      while (!earlier.empty() && !dominators.dominates(earlier.back()->block, block))
        earlier.pop_back();
      const auto mayStore = [&](const Value &other) {
        return has(other.op, kCalls) ? calls.effects(other).stored.test(variable->index)
                                     : has(other.op, kWritesVariable) && other.variable == variable;
      };
      if (access->op == Op::Load && !earlier.empty() && earlier.back()->op != Op::Vacate &&
          !anyBetween(function, *earlier.back(), access, mayStore,
                      function.module.budgets.hotRegion))
        reused.emplace_back(access, earlier.back()->op == Op::Store
                                        ? earlier.back()->operands.front()
                                        : earlier.back());
      earlier.push_back(access);
    }
  // This keeps the promise of a load that the variable is assigned.
  for (auto [load, value] : reused) {
    load->op = Op::Narrow;
    load->variable = nullptr;
    load->operands = {value};
  }
  return !reused.empty();
}

} // namespace rock::rir
