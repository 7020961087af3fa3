#include "frontend/optimiser/variables/forward_stores.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

bool forwardStores(Function &function) {
  bool changed = false;
  for (const Block *block : function.blocks) {
    llvm::SmallDenseMap<const Variable *, Value *> lastStore;
    for (Value *instruction : block->instructions) {
      if (has(instruction->op, kCalls))
        lastStore.clear();
      if (!instruction->variable || instruction->variable->storage != Storage::Global)
        continue;
      Value *earlier = lastStore.lookup(instruction->variable);
      if (instruction->op != Op::Load)
        lastStore[instruction->variable] = instruction->op == Op::Store ? instruction : nullptr;
      if (!earlier || instruction->op == Op::Vacate)
        continue;
      (instruction->op == Op::Store ? earlier : instruction)->replacement =
          earlier->operands.front();
      changed = true;
    }
  }
  function.applyReplacements();
  return changed;
}

} // namespace rock::rir
