// A loop of a few rounds, as over the neighbours of a cell, is better seen as part of the loop
// around it. Generic code loses its way into each such hot loop, and the small ones are unrolled.

#include "frontend/optimiser/analysis/induction.h"
#include "frontend/optimiser/loops/loop_copier.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/simplify/simplify.h"

namespace rock::rir {
namespace {

/// A loop with its one way in from hot code.
struct ShortLoop {
  const Loop *loop;
  Edge *entry;
  uint64_t rounds;
  unsigned staying;
};

std::optional<ShortLoop> asShortLoop(const Loop &loop, const Budgets &budgets) {
  const auto isHot = [](const Arrival &entry) { return entry.from->heat == Heat::Hot; };
  if (llvm::count_if(loop.entries, isHot) != 1)
    return std::nullopt;
  Edge *entry = llvm::find_if(loop.entries, isHot)->edge;
  const Induction induction(loop, [&](const Value &value) { return loop.isFixed(value); });
  const std::optional<uint64_t> rounds = induction.constantRounds(*entry);
  if (!rounds || *rounds > budgets.unrolledRounds)
    return std::nullopt;
  return ShortLoop{&loop, entry, *rounds, induction.limit()->staying};
}

/// Generic code soon finishes a short loop, and one way in lets the loop around it have one too.
bool closeDispatch(Function &function, Block *dispatch) {
  const auto kept = llvm::find_if(dispatch->instructions,
                                  [](const Value *each) { return each->op == Op::MayLeave; });
  if (dispatch->heat == Heat::Hot || kept == dispatch->instructions.end())
    return false;
  Builder builder(function, dispatch);
  builder.setLocation((*kept)->location);
  Block *exit = (*kept)->sideExit;
  dispatch->instructions.erase(kept, dispatch->instructions.end());
  builder.jump(exit);
  return true;
}

void writeOut(const ShortLoop &known, LoopCopier &copier) {
  const Loop &loop = *known.loop;
  llvm::SmallVector<Edge *, 2> waysIn{known.entry};
  for (uint64_t round = 0; round <= known.rounds; ++round) {
    LoopCopy copy;
    copier.copy(loop, copy);
    Block *header = copy.blocks[loop.header];
    for (Edge *edge : std::exchange(waysIn, {}))
      edge->target = header;
    Value &branch = *header->terminator();
    branch.edges = {Edge(branch.edges[round < known.rounds ? known.staying : 1 - known.staying])};
    branch.op = Op::Jump;
    branch.operands.clear();
    for (const Block *block : loop.blocks())
      for (Edge &edge : copy.blocks[block]->edges())
        if (edge.target == header)
          waysIn.push_back(&edge);
  }
}

/// Does one level of nested loops.
bool unrollSome(Function &function) {
  const Budgets &budgets = function.module.budgets;

  const llvm::SmallVector<const Loop *> loops = loopsOf(function).hot();
  llvm::SmallVector<ShortLoop> small;
  llvm::SmallVector<Block *> dispatches;
  size_t size = function.size();
  for (const Loop &loop : llvm::make_pointee_range(loops))
    if (const std::optional<ShortLoop> known = asShortLoop(loop, budgets);
        known && loop.entries.size() > 1) {
      for (const Arrival &entry : loop.entries)
        dispatches.push_back(entry.from);
    } else if (known && loop.children.empty() &&
               known->rounds * loop.size <= budgets.unrolledLoop &&
               (size += known->rounds * loop.size) <= budgets.hotRegion) {
      small.push_back(*known);
    }
  if (llvm::count_if(dispatches, [&](Block *each) { return closeDispatch(function, each); }) > 0) {
    forgetAnalyses(function);
  } else if (!small.empty()) {
    LoopCopier copier(function);
    for (const ShortLoop &each : small)
      copier.prepare(*each.loop);
    for (const ShortLoop &each : small)
      writeOut(each, copier);
    copier.finish();
  } else {
    return false;
  }
  cleanUp(function);
  return true;
}

} // namespace

bool unroll(Function &function) {
  bool changed = false;
  while (unrollSome(function))
    changed = true;
  return changed;
}

} // namespace rock::rir
