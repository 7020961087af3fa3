#include "frontend/check/interpretation.h"

#include "frontend/lower/lower.h"
#include "frontend/lower/resolve/resolve.h"
#include "frontend/optimiser/pipeline.h"

namespace rock {

const resolve::Resolution &Interpretation::resolution() {
  if (!resolution_)
    resolution_ = resolve::resolveSong(program(), edition, resolutionDiagnostics_);
  return *resolution_;
}

const Diagnostics &Interpretation::resolutionDiagnostics() {
  resolution();
  return resolutionDiagnostics_;
}

const SongTypes *Interpretation::types() {
  if (!types_ && !program().prompt && !resolutionDiagnostics().hasErrors()) {
    module_ = std::make_unique<rir::Module>(edition);
    const lower::Trace trace = lower::lowerSong(source, program(), resolution(), *module_);
    rir::findTypes(*module_);
    types_.emplace(*module_, trace);
  }
  return types_ ? &*types_ : nullptr;
}

} // namespace rock
