// Moves global variables into registers.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Makes a global that only one stretch of the top level uses a Local of it.
bool localiseGlobals(Module &module);

/// Gives each function a Local for each global that its callees leave alone, if it is used in a
/// loop, at the top level or by no other function. It is loaded on entry and stored on return.
bool cacheGlobals(Module &module, const CallGraph &calls);

} // namespace rock::rir
