#include "frontend/optimiser/analysis/hot_loops.h"

#include "frontend/optimiser/analysis/analyses.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

std::optional<HotLoop> loopHeadedBy(Block *header, const ControlFlow &flow,
                                    const Dominators &dominators) {
  HotLoop loop;
  llvm::SmallVector<Block *> latches;
  for (const Arrival &arrival : flow.arrivals(header))
    if (arrival.edge && arrival.from->heat == Heat::Hot &&
        dominators.dominates(header, arrival.from)) {
      latches.push_back(arrival.from);
      loop.backEdges.push_back(arrival.edge);
    } else if (arrival.edge) {
      loop.entries.emplace_back(arrival.from, arrival.edge);
    } else {
      return std::nullopt;
    }
  if (latches.empty())
    return std::nullopt;

  llvm::SmallSetVector<Block *, 16> body;
  body.insert(header);
  body.insert(latches.begin(), latches.end());
  for (size_t index = 1; index < body.size(); ++index)
    for (const Arrival &arrival : flow.arrivals(body[index])) {
      if (arrival.from->heat != Heat::Hot || !arrival.edge)
        return std::nullopt;
      loop.isInnermost &= flow.position(arrival.from) < flow.position(body[index]);
      body.insert(arrival.from);
    }
  auto ordered = body.takeVector();
  llvm::sort(ordered,
             [&](Block *left, Block *right) { return flow.position(left) < flow.position(right); });
  for (Block *block : ordered) {
    loop.blocks.insert(block);
    loop.size += block->instructions.size();
    if (llvm::all_of(latches,
                     [&](const Block *latch) { return dominators.dominates(block, latch); }))
      loop.spine.insert(block);
  }
  return loop;
}

} // namespace

std::vector<HotLoop> findHotLoops(const Function &function) {
  const ControlFlow &flow = flowOf(function);
  std::vector<HotLoop> loops;
  for (Block *block : flow.order())
    if (block->heat == Heat::Hot && flow.arrivals(block).size() > 1)
      if (std::optional<HotLoop> loop = loopHeadedBy(block, flow, dominatorsOf(function)))
        loops.push_back(std::move(*loop));
  return loops;
}

} // namespace rock::rir
