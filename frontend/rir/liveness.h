// Liveness, one use at a time. In SSA form a value is live on every path back to its definition.
#pragma once

#include "frontend/rir/control_flow.h"

namespace rock::rir {

/// Calls `mark` on each block that `value` must enter live to reach a use in `usingBlock`. `mark`
/// gives false for a block that it has seen with this value before.
template <typename Mark>
void markLiveIn(const ControlFlow &flow, const Value &value, const Block *usingBlock, Mark mark) {
  llvm::SmallVector<const Block *> pending{usingBlock};
  while (!pending.empty()) {
    const Block *block = pending.pop_back_val();
    if (block != value.block && mark(*block))
      for (const Arrival &arrival : flow.arrivals(block))
        pending.push_back(arrival.from);
  }
}

} // namespace rock::rir
