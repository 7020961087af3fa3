#include "frontend/optimiser/simplify/reuse_products.h"

#include "frontend/optimiser/analysis/analyses.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

bool reuseProducts(Function &function) {
  const Dominators &dominators = dominatorsOf(function);
  bool changed = false;
  llvm::DenseMap<std::tuple<Op, const Value *, const Value *>, Value *> computed;
  for (const Block *block : dominators.preorder())
    for (Value *instruction : block->instructions) {
      if (!has(instruction->op, kWorthSharing))
        continue;
      const Value *left = resolved(instruction->operands[0]);
      const Value *right = resolved(instruction->operands[1]);
      // An array can have changed in between.
      if (left->type.mayBe(Tag::Array) || right->type.mayBe(Tag::Array))
        continue;
      Value *&earlier = computed[{instruction->op, left, right}];
      if (earlier && dominators.dominates(earlier->block, block))
        instruction->replacement = earlier;
      else
        earlier = instruction;
      changed |= instruction->replacement != nullptr;
    }
  function.applyReplacements();
  return changed;
}

} // namespace rock::rir
