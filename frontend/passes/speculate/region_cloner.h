// The control flow of a hot version.
#pragma once

#include "frontend/passes/speculate/handover.h"
#include "frontend/rir/loops.h"

namespace rock::rir {

/// A loop or a whole function: blocks in reverse post-order, of which the first is the way in.
using Region = std::vector<Block *>;

/// Builds the hot version of `region`, entered at its start and at the head of each of its loops.
void cloneRegion(const Region &region, const Loops &loops, const Edition &edition,
                 Handover &handover);

} // namespace rock::rir
