// The entry point of the RIR passes.
#pragma once

#include "frontend/rir/rir.h"

namespace rock {
class Diagnostics;
}

namespace rock::rir {

/// What the passes may do.
struct PipelineOptions {
  /// At 0 nothing is inferred or specialised, which makes it the reference for the other levels.
  unsigned optLevel = 2;
  /// Keeps every variable in memory and every function apart, for a debugger.
  bool keepVariables = false;
};

/// Warns of operations that fail whenever they run. The module is of no use afterwards.
void diagnoseFailingOperations(Module &module, Diagnostics &diagnostics);

/// Takes a freshly lowered song to the form that codegen reads.
void runPipeline(Module &module, const PipelineOptions &options);

} // namespace rock::rir
