// A global that other functions read too stays in memory, but need not be read from there twice.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Replaces each load of a Global with what an earlier load or store has, if nothing between them
/// can store it.
bool reuseLoads(Function &function, const CallGraph &calls);

} // namespace rock::rir
