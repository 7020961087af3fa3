// Songs read missing array items and unassigned variables on purpose, to learn if they are there.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Sets `isProbe` on the reads that reach a test and may well find nothing. Types are inferred.
void markProbes(const Module &module, const CallGraph &calls);

} // namespace rock::rir
