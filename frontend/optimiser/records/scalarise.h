// A small record that never leaves its function need not exist: its fields can be variables.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Replaces each array that is only read and written by constant keys with a local for each key.
bool scalariseArrays(Module &module, const CallGraph &calls);

} // namespace rock::rir
