// A hot loop tests much in every round that could be tested once: that a list is one and has the
// expected layout, that a counter stays within it, that sums of counters do not overflow.
//
// Such a test may fail although the loop would not, as when it breaks early. So the loop gets a
// second version without those guards, and one test before it chooses between the two.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Gives each hot loop that can do with fewer guards a version that does.
bool versionLoops(Function &function, const CallGraph &calls);

/// Drops each MayLeave.
bool dropKeptExits(Function &function);

} // namespace rock::rir
