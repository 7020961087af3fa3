// Marks the blocks that run often as Hot, as far as they fit the budget: all those of a function
// that is called often, or else those of its loops.

#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

bool fitsBudget(const Function &function, size_t size, unsigned height) {
  const Budgets &budgets = function.module.budgets;
  return size <= budgets.hotRegion && height <= budgets.hotRegionHeight;
}

void setHot(llvm::ArrayRef<Block *> blocks) {
  for (Block *block : blocks)
    block->heat = Heat::Hot;
}

void markHotBlocks(Function &function, bool isFrequent) {
  unsigned height = 0;
  for (const Loop *loop : loopsOf(function).outermost())
    height = std::max(height, loop->height);
  if (isFrequent && fitsBudget(function, function.size(), height))
    return setHot(function.blocks);
  size_t spent = 0;
  loopsOf(function).offer([&](const Loop &loop) {
    if (!fitsBudget(function, spent + loop.size, loop.height))
      return false;
    setHot(loop.blocks());
    spent += loop.size;
    return true;
  });
}

} // namespace

bool markHot(Module &module) {
  const CallGraph &calls = callsOf(module);
  const llvm::BitVector frequent = calls.findFrequentFunctions();
  for (const auto &function : module.functions) {
    function->mayRecurse = calls.isRecursive(*function) && !function->isPiece;
    if (function->isCalled && isWithinBudget(*function))
      markHotBlocks(*function, frequent.test(function->index));
  }
  return true;
}

} // namespace rock::rir
