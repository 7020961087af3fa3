#include "frontend/passes/speculate/speculate.h"

#include "frontend/analysis/analyses.h"
#include "frontend/passes/promote.h"
#include "frontend/passes/speculate/region_cloner.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

bool fitsBudget(const Function &function, size_t size, unsigned height) {
  const Budgets &budgets = function.module.budgets;
  return size <= budgets.hotRegion && height <= budgets.hotRegionHeight;
}

/// Offers each outermost loop to `take`, and the loops inside each one that it refuses.
void offerLoops(const Function &function, llvm::function_ref<bool(const Loop &)> take) {
  std::vector<Loop *> candidates = loopsOf(function).outermost();
  for (size_t index = 0; index < candidates.size(); ++index)
    if (const Loop &loop = *candidates[index]; !take(loop))
      llvm::append_range(candidates, loop.children);
}

void markHot(llvm::ArrayRef<Block *> blocks) {
  for (Block *block : blocks)
    block->heat = Heat::Hot;
}

/// About how many values the side exits of a region would pass on, all told. Each effect calls for
/// a new exit, which takes every value that is live there.
size_t countHandedOver(const Region &region) {
  llvm::DenseMap<const Value *, size_t> effectsAtLastMention;
  size_t effects = 0;
  size_t total = 0;
  for (const Block *block : region) {
    for (const Value *parameter : block->parameters)
      effectsAtLastMention[parameter] = effects;
    for (Value *instruction : block->instructions) {
      instruction->forEachUse([&](const Value *use) {
        if (const auto last = effectsAtLastMention.find(use); last != effectsAtLastMention.end())
          total += effects - std::exchange(last->second, effects);
      });
      if (has(instruction->op, kAnyEffect) && !has(instruction->op, kEndsBlock))
        ++effects;
      effectsAtLastMention[instruction] = effects;
    }
  }
  return total;
}

/// The whole function or its loops, where they are hot and their side exits fit the budget.
std::vector<Region> findRegions(const Function &function) {
  const ControlFlow &flow = flowOf(function);
  std::vector<Region> regions;
  const auto take = [&](Region region) {
    llvm::sort(region, [&](const Block *left, const Block *right) {
      return flow.position(left) < flow.position(right);
    });
    if (region.front()->heat != Heat::Hot ||
        countHandedOver(region) > function.module.budgets.handedOver)
      return false;
    regions.push_back(std::move(region));
    return true;
  };
  if (!take(flow.order()))
    offerLoops(function, [&](const Loop &loop) { return take(loop.blocks()); });
  return regions;
}

} // namespace

void markHotBlocks(Function &function, bool isFrequent) {
  unsigned height = 0;
  for (const Loop *loop : loopsOf(function).outermost())
    height = std::max(height, loop->height);
  if (isFrequent && fitsBudget(function, function.size(), height))
    return markHot(function.blocks);
  size_t spent = 0;
  offerLoops(function, [&](const Loop &loop) {
    if (!fitsBudget(function, spent + loop.size, loop.height))
      return false;
    markHot(loop.blocks());
    spent += loop.size;
    return true;
  });
}

bool speculate(Function &function) {
  const std::vector<Region> regions = findRegions(function);
  if (regions.empty())
    return false;
  // These stay as they are while the graph grows.
  const ControlFlow &flow = flowOf(function);
  const Loops &loops = loopsOf(function);

  Handover handover(function.module, function);
  for (const Region &region : regions)
    for (Block *block : region)
      block->heat = Heat::Fallback;
  for (const Region &region : regions)
    cloneRegion(region, Demands(region, flow, loops), loops, function.module.edition, handover);
  for (Block *block : flow.order())
    handover.connectGenericBlock(*block);
  forgetAnalyses(function);
  promoteLocals(function);
  handover.attachSideExits();
  return true;
}

} // namespace rock::rir
