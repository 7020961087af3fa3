// An array that is used with constant keys is a record, and need not search for them.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Gives each NewArray a Shape, and each access by a constant key the slot of its field.
void planShapes(Module &module, const CallGraph &calls);

} // namespace rock::rir
