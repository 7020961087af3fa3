// What the optimiser did and missed, in the language's words.
//
// The remarks are read off the finished RIR, so they say what is true of the code that runs and no
// pass has to report. Only the reason for a copy is a note that a pass leaves.

#pragma once

#include "frontend/optimiser/pipeline.h"
#include "frontend/syntax/diagnostics/diagnostics.h"

#include <set>

namespace rock {

class Interpretation;

namespace remarks {

/// A song that has been through all the passes.
struct Compiled {
  Interpretation &song;
  const rir::Module &module;
  const rir::PipelineOptions &options;
  /// The lines that LLVM has vectorised.
  const std::set<uint32_t> &vectorised;
};

/// Reports the remarks on a song. Each miss has a note on what the writer can change.
void remarkOn(const Compiled &compiled, Diagnostics &diagnostics);

} // namespace remarks
} // namespace rock
