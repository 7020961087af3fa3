#include "frontend/passes/forward_stores.h"

#include "frontend/passes/call_graph.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

void forwardStores(Function &function) {
  for (const Block *block : function.blocks) {
    llvm::SmallDenseMap<const Variable *, Value *> lastStore;
    for (Value *instruction : block->instructions) {
      if (isCall(*instruction))
        lastStore.clear();
      if (!instruction->variable || instruction->variable->storage != Storage::Global)
        continue;
      Value *earlier = lastStore.lookup(instruction->variable);
      if (instruction->op == Op::Store)
        lastStore[instruction->variable] = instruction;
      if (earlier)
        (instruction->op == Op::Store ? earlier : instruction)->replacement =
            earlier->operands.front();
    }
  }
  function.applyReplacements();
}

} // namespace rock::rir
