#include "frontend/passes/reuse_products.h"

#include "frontend/rir/control_flow.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

void reuseProducts(Function &function) {
  const ControlFlow flow(function);
  const Dominators dominators(function, flow);
  llvm::DenseMap<std::tuple<Op, const Value *, const Value *>, Value *> computed;
  for (const Block *block : dominators.preorder())
    for (Value *instruction : block->instructions) {
      if (instruction->op != Op::Multiply && instruction->op != Op::Subtract)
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
    }
  function.applyReplacements();
}

} // namespace rock::rir
