#include "frontend/frontend.h"

#include "frontend/ast/print.h"
#include "frontend/explain/explain.h"
#include "frontend/lint/lint.h"
#include "frontend/lower/lower.h"
#include "frontend/resolve/resolve.h"

namespace rock {

Frontend::Frontend(const SourceFile &source, Diagnostics &diagnostics)
    : source_(source), diagnostics_(diagnostics) {}

Frontend::~Frontend() = default;

bool Frontend::parse(const Edition *requested) {
  song_ = parseSong(source_, requested, diagnostics_);
  return song_.program != nullptr;
}

void Frontend::printAst(llvm::raw_ostream &out) const { ast::print(*song_.program, out); }

bool Frontend::check() {
  lint(*song_.program, source_, edition(), diagnostics_);
  const unsigned earlierErrors = diagnostics_.errorCount();
  resolution_ = resolve::resolveSong(*song_.program, edition(), diagnostics_);
  const bool isResolved = diagnostics_.errorCount() == earlierErrors;
  if (isResolved && diagnostics_.isEnabled(Warning::AlwaysFails))
    rir::diagnoseFailingOperations(
        *lower::lowerSong(source_, *song_.program, *resolution_, edition()), diagnostics_);
  return !diagnostics_.hasErrors();
}

void Frontend::explain(llvm::raw_ostream &out) const {
  explain::printSong({source_, edition(), *song_.program, *resolution_}, out);
}

void Frontend::lower() {
  module_ = lower::lowerSong(source_, *song_.program, *resolution_, edition());
}

void Frontend::optimize(const rir::PipelineOptions &options) {
  rir::runPipeline(*module_, options);
}

} // namespace rock
