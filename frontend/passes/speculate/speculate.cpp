#include "frontend/passes/speculate/speculate.h"

#include "frontend/passes/budgets.h"
#include "frontend/passes/promote.h"
#include "frontend/passes/speculate/region_cloner.h"

namespace rock::rir {
namespace {

bool fitsBudget(size_t size, unsigned height) {
  return size <= budgets::kHotRegion && height <= budgets::kHotRegionHeight;
}

/// The whole function if it runs often, else its outermost loops, as far as they fit the budget.
std::vector<Region> chooseRegions(const Function &function, const Loops &loops, bool isFrequent) {
  unsigned height = 0;
  for (const Loop *loop : loops.outermost())
    height = std::max(height, loop->height);
  if (isFrequent && fitsBudget(function.size(), height))
    return {function.blocks};

  std::vector<Region> regions;
  size_t spent = 0;
  std::vector<Loop *> candidates = loops.outermost();
  for (size_t index = 0; index < candidates.size(); ++index) {
    const Loop &loop = *candidates[index];
    if (fitsBudget(spent + loop.size, loop.height)) {
      regions.push_back(loop.blocks());
      spent += loop.size;
    } else {
      llvm::append_range(candidates, loop.children);
    }
  }
  return regions;
}

} // namespace

void markHotBlocks(Function &function, bool isFrequent) {
  const Loops loops(function, ControlFlow(function));
  for (const Region &region : chooseRegions(function, loops, isFrequent))
    for (Block *block : region)
      block->heat = Heat::Hot;
}

void speculate(Module &module, Function &function) {
  const ControlFlow flow(function);
  const Loops loops(function, flow);
  std::vector<Region> regions = chooseRegions(function, loops, function.entry()->heat == Heat::Hot);
  if (regions.empty())
    return;

  Handover handover(module, function);
  for (Region &region : regions) {
    llvm::sort(region, [&](const Block *left, const Block *right) {
      return flow.position(left) < flow.position(right);
    });
    for (Block *block : region)
      block->heat = Heat::Fallback;
  }
  for (const Region &region : regions)
    cloneRegion(region, Demands(region, flow, loops), loops, module.edition, handover);
  for (Block *block : flow.order())
    handover.connectGenericBlock(*block);
  promoteLocals(function);
  handover.attachSideExits();
}

} // namespace rock::rir
