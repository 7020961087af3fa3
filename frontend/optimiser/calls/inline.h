// Inlining, which lets a callee's arithmetic join the integer program of its caller.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Copies small functions into the places that call them often. It outdates `calls`.
bool inlineCalls(Module &module, const CallGraph &calls);

} // namespace rock::rir
