// The control flow of a hot version.
#pragma once

#include "frontend/passes/speculate/demands.h"
#include "frontend/passes/speculate/handover.h"

namespace rock::rir {

/// Builds the hot version of `region`, entered at its start and at the head of each of its loops.
void cloneRegion(const Region &region, const Demands &demands, const Loops &loops,
                 const Edition &edition, Handover &handover);

} // namespace rock::rir
