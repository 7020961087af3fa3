#include "frontend/frontend.h"

#include "frontend/check/choose/choose_edition.h"
#include "frontend/check/lint/lint.h"
#include "frontend/lower/lower.h"
#include "frontend/rir/parser.h"
#include "frontend/syntax/ast/print.h"
#include "frontend/syntax/limits.h"
#include "frontend/syntax/parse/suggest.h"
#include "frontend/tools/explain/explain.h"
#include "frontend/tools/remarks/remarks.h"

namespace rock {

Frontend::Frontend(const SourceFile &source, Diagnostics &diagnostics)
    : source_(source), diagnostics_(diagnostics) {}

Frontend::~Frontend() = default;

bool Frontend::parse(const Edition *requested) {
  ChosenSong chosen = chooseEdition(source_, requested, diagnostics_);
  song_ = std::move(chosen.song);
  editionReason_ = std::move(chosen.reason);
  return reportSyntaxErrors();
}

bool Frontend::parseEntry(const Edition &edition, const ast::PromptContext &prompt) {
  song_ = std::make_unique<Interpretation>(source_, edition, &prompt);
  return reportSyntaxErrors();
}

bool Frontend::reportSyntaxErrors() {
  for (Diagnostic &error : song_->reading.errors) {
    parse::addSuggestion(error, source_, edition());
    if (diagnostics_.errorCount() + 1 == limits::kMaxErrors)
      error.note("stopping after " + countOf(limits::kMaxErrors, "error"));
    diagnostics_.report(error);
  }
  return song_->reading.isValid();
}

const Edition &Frontend::edition() const { return song_->edition; }

const ast::Program &Frontend::program() const { return song_->program(); }

const resolve::Resolution &Frontend::resolution() const { return song_->resolution(); }

const SongTypes *Frontend::types() const { return song_->types(); }

void Frontend::printAst(llvm::raw_ostream &out) const { ast::print(song_->program(), out); }

bool Frontend::check() {
  lint::checkSong(*song_, diagnostics_);
  diagnostics_.adopt(song_->resolutionDiagnostics());
  return !diagnostics_.hasErrors();
}

void Frontend::explain(llvm::raw_ostream &out,
                       llvm::function_ref<void(SourceLocation)> onLine) const {
  explain::printSong({source_, edition(), song_->program(), song_->resolution()}, out, onLine);
}

std::vector<Highlight> Frontend::highlight() const {
  return rock::highlight(source_, edition(), song_->program());
}

void Frontend::lower(const rir::PipelineOptions &options) {
  assert((!program().prompt || options.optLevel == 0) && "an entry is not the whole song");
  module_ = song_->takeTypedModule();
  if (module_ && options.canResume())
    return;
  module_ = std::make_unique<rir::Module>(edition(), options.budgets);
  lower::lowerSong(source_, song_->program(), song_->resolution(), *module_);
}

void Frontend::optimize(const rir::PipelineOptions &options) {
  if (const std::optional<rir::Problem> problem = rir::runPipeline(*module_, options))
    llvm::report_fatal_error(llvm::Twine(problem->message));
}

void Frontend::remark(const rir::PipelineOptions &options, const std::set<uint32_t> &vectorised,
                      Diagnostics &diagnostics) {
  remarks::remarkOn({*song_, *module_, options, vectorised}, diagnostics);
}

bool Frontend::readRir(const rir::PipelineOptions &options) {
  module_ = rir::parseModule(source_, options.budgets, diagnostics_);
  return module_ != nullptr;
}

bool Frontend::optimizeRir(rir::PipelineOptions options) {
  options.verifyEach = true;
  const std::optional<rir::Problem> problem = rir::runPipeline(*module_, options);
  if (problem)
    diagnostics_.error(problem->location, problem->message);
  return !problem;
}

} // namespace rock
