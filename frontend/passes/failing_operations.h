// The warning for an operation that fails whenever it runs.
#pragma once

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/rir/rir.h"

namespace rock::rir {

/// Warns of each such instruction in a song whose types are inferred.
void warnOfFailingOperations(const Module &module, Diagnostics &diagnostics);

} // namespace rock::rir
