// Makes reference counting explicit.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Adds Retain and Release so that each value gives up its reference at its last use, and hands it
/// on if that use consumes one. With `calls`, values are borrowed where that is safe.
void countReferences(Module &module, const CallGraph *calls);

} // namespace rock::rir
