// Speculation: finding the integer program inside a song.
//
// Any sum can overflow and any array item can be missing, so certain types are wide and code for
// them is slow. Each loop, and each function that runs often, therefore gets a second, hot version
// that assumes the likely types and checks them. A failed check leaves by a side exit for the
// generic version, which redoes the work since the last effect, finishes that round and offers the
// next one to the hot version again. A wrong guess costs time and nothing else.
//
// The hot version needs no trust: it is ordinary RIR, and its types come from the next inference.

#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/speculate/hope.h"
#include "frontend/optimiser/speculate/region_cloner.h"
#include "frontend/optimiser/speculate/second_guess.h"
#include "frontend/optimiser/variables/promote.h"

namespace rock::rir {
namespace {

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
  std::vector<Region> regions;
  const auto take = [&](Region region) {
    if (region.front()->heat != Heat::Hot ||
        countHandedOver(region) > function.module.budgets.handedOver)
      return false;
    regions.push_back(std::move(region));
    return true;
  };
  if (!take(flowOf(function).order()))
    loopsOf(function).offer([&](const Loop &loop) { return take(loop.blocks()); });
  return regions;
}

/// Decides how many hot versions the loops of a function get, and which way generic code takes.
class Speculator {
public:
  Speculator(Function &function, size_t &spareInSong)
      : function_(function), flow_(flowOf(function)), loops_(loopsOf(function)),
        uses_(usesOf(function)), handover_(function.module, function),
        spare_(function.module.budgets.secondVersions), spareInSong_(spareInSong) {}

  void run(llvm::ArrayRef<Region> regions) {
    for (const Region &region : regions)
      for (Block *block : region)
        block->heat = Heat::Fallback;
    for (const Region &region : regions)
      addVersions(region);
    for (auto [header, dispatch] : dispatches_)
      handover_.divert(header, dispatch);
    for (Block *block : flow_.order())
      handover_.connectGenericBlock(*block);
    forgetAnalyses(function_);
    promoteLocals(function_);
    handover_.attachSideExits();
  }

private:
  bool canAfford(size_t size) {
    const bool fits = size <= spare_;
    spare_ -= fits ? size : 0;
    return fits;
  }

  void clone(const Region &region, WaysIn ways) {
    for (auto [header, dispatch] : cloneRegion(region, ways, flow_, loops_, handover_))
      dispatches_[header] = dispatch;
  }

  /// LLVM sees a nest of loops only if it has one way in. So generic code that is inside one goes
  /// to other copies of the inner loops, until the next round of the outermost.
  void addVersions(const Region &region) {
    const Hope subscripts(region, Hope::ForSubscripts, flow_);
    llvm::SmallVector<const Loop *> all;
    llvm::SmallVector<const Loop *> inner;
    size_t innerSize = 0;
    for (const Block *block : region)
      if (const Loop *loop = loops_.headedBy(block)) {
        all.push_back(loop);
        if (loop->parent && !loop->parent->parent) {
          inner.push_back(loop);
          innerSize += loop->size;
        }
      }
    const bool separates =
        !all.empty() && !all.front()->parent && innerSize <= spareInSong_ && canAfford(innerSize);
    spareInSong_ -= separates ? innerSize : 0;
    clone(region, {.entersInnerLoops = !separates});
    if (separates)
      for (const Loop *loop : inner)
        clone(loop->blocks(), {.isFirstChoice = false});
    for (const Loop *loop : all)
      addVersionInDoubles(*loop);
    const Hope hope(region, Hope::ForAll, flow_);
    if (!hope.isWorthwhile(region, subscripts, loops_))
      return;
    const int64_t number = function_.module.hopeCount++;
    clone(region, {.entersInnerLoops = !separates, .hope = number, .otherwise = &dispatches_});
    for (const Loop *loop : inner)
      if (separates && hope.isWorthwhile(loop->blocks(), subscripts, loops_))
        clone(loop->blocks(), {.isFirstChoice = false, .hope = number, .otherwise = &dispatches_});
  }

  void addVersionInDoubles(const Loop &loop) {
    if (function_.module.edition.numbers != NumberKind::Double || !loop.children.empty())
      return;
    const SecondGuess guess(loop, flow_, uses_);
    if (guess.growing().empty() || !canAfford(loop.size))
      return;
    Block *inDoubles =
        cloneRegion(loop.blocks(), {.isFirstChoice = false}, flow_, loops_, handover_)
            .front()
            .second;
    Block *&dispatch = dispatches_[loop.header];
    for (Value *parameter : guess.growing()) {
      Builder builder(function_, function_.addBlock(loop.header->name + ".choose", Heat::Fallback));
      builder.setLocation(loop.header->terminator()->location);
      builder.branch(builder.is(handover_.read(parameter, builder), Tag::Double), inDoubles,
                     dispatch);
      dispatch = builder.block();
    }
  }

  Function &function_;
  // These stay as they are while the graph grows.
  const ControlFlow &flow_;
  const Loops &loops_;
  const Uses &uses_;
  Handover handover_;
  llvm::MapVector<Block *, Block *> dispatches_;
  size_t spare_;
  size_t &spareInSong_;
};

} // namespace

bool speculate(Module &module) {
  module.stage = Stage::Speculated;
  size_t spare = module.budgets.secondVersionsInSong;
  changeFunctions(module, [&](Function &function) {
    const std::vector<Region> regions =
        isWithinBudget(function) ? findRegions(function) : std::vector<Region>();
    if (!regions.empty())
      Speculator(function, spare).run(regions);
    return !regions.empty();
  });
  return true;
}

} // namespace rock::rir
