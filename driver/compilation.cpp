#include "driver/compilation.h"

#include "driver/back_end.h"
#include "driver/files.h"
#include "driver/page/page.h"
#include "driver/process.h"
#include "frontend/frontend.h"
#include "frontend/rir/printer.h"

#include "llvm/Support/BuryPointer.h"

namespace rock::driver {
namespace {

/// One song on its way from text to output.
class Compilation {
public:
  Compilation(const Options &options, SourceFile source, std::unique_ptr<BackEnd> backEnd,
              PhaseTimer &timer)
      : options_(options), source_(std::move(source)), backEnd_(std::move(backEnd)), timer_(timer),
        diagnostics_(options.diagnostics), frontend_(source_, diagnostics_) {}

  /// Gives the song the name that its output is to hold. Call this first.
  llvm::Error nameSong() {
    return emits(OutputKind::Html) ? withoutFolder(source_).moveInto(pageSource_)
                                   : llvm::Error::success();
  }

  /// Finds the song's errors and warnings, and any remarks. Returns whether to go on.
  bool analyse() {
    const bool isValid =
        (isRirFile(source_.name()) ? readRir() : readSong()) && !diagnostics_.hasErrors();
    if (isValid && options_.remarks)
      addRemarks(diagnostics_);
    return isValid;
  }

  DiagnosedSong diagnosed() const { return {source_, diagnostics_}; }

  /// Makes the bytes of the output, whatever its kind.
  llvm::Expected<std::string> translate() {
    std::string text;
    llvm::raw_string_ostream out(text);
    if (options_.action == Action::Explain)
      frontend_.explain(out);
    else if (emits(OutputKind::Ast))
      frontend_.printAst(out);
    else if (emits(OutputKind::Rir))
      rir::print(buildRir(), out, options_.quotesSong() ? &source_ : nullptr);
    else if (emits(OutputKind::Html))
      return buildPage();
    else
      return buildLlvm().emit(options_.outputKind);
    return text;
  }

  /// Whether the output is of this kind.
  bool emits(OutputKind kind) const {
    return options_.action != Action::Explain && options_.outputKind == kind;
  }

private:
  bool readRir() {
    bool isValid = frontend_.readRir(options_.passes);
    timer_.finish("parse");
    isValid = isValid && frontend_.optimizeRir(timedPasses());
    timer_.finish("optimise RIR");
    hasRir_ = true;
    return isValid;
  }

  bool readSong() {
    bool isValid = frontend_.parse(options_.edition);
    timer_.finish("parse");
    if (options_.verbose)
      reportNote("edition " + frontend_.edition().name + ": " + frontend_.editionReason());
    if (isValid && !emits(OutputKind::Ast)) {
      isValid = frontend_.check();
      timer_.finish("check");
    }
    return isValid;
  }

  rir::PipelineOptions timedPasses() {
    rir::PipelineOptions passes = options_.passes;
    passes.afterPass = [this](llvm::StringLiteral name) { timer_.finishPart(name); };
    return passes;
  }

  const rir::Module &buildRir() {
    if (!std::exchange(hasRir_, true)) {
      frontend_.lower(options_.passes);
      timer_.finish("lower to RIR");
      frontend_.optimize(timedPasses());
      timer_.finish("optimise RIR");
    }
    return frontend_.module();
  }

  BackEnd &buildLlvm() {
    backEnd_->translate(buildRir(), pageSource_ ? *pageSource_ : source_);
    return *backEnd_;
  }

  void addRemarks(Diagnostics &diagnostics) {
    frontend_.remark(options_.passes, buildLlvm().vectorisedLines(), diagnostics);
  }

  llvm::Expected<std::string> buildPage() {
    Diagnostics shown = diagnostics_;
    if (!options_.remarks)
      addRemarks(shown);
    return makePage({options_, *pageSource_, frontend_, buildLlvm(), shown}, timer_);
  }

  const Options &options_;
  SourceFile source_;
  std::optional<SourceFile> pageSource_;
  std::unique_ptr<BackEnd> backEnd_;
  PhaseTimer &timer_;
  Diagnostics diagnostics_;
  Frontend frontend_;
  bool hasRir_ = false;
};

/// Reads a song, or reports why not and sets `status`.
Compilation *start(const std::string &input, const Options &options, PhaseTimer &timer, Log &log,
                   Status &status) {
  auto backEnd = BackEnd::create(options, timer);
  if (!backEnd) {
    status = report(backEnd.takeError(), Status::WrongUsage);
    return nullptr;
  }
  llvm::Expected<SourceFile> source = SourceFile::load(input);
  if (llvm::Error error =
          source ? checkOutputIsNotSong(options.output, input) : source.takeError()) {
    status = log.add(std::move(error));
    return nullptr;
  }
  timer.finish("start");
  // The process ends soon, so freeing all this would only cost time.
  auto *compilation = new Compilation(options, std::move(*source), std::move(*backEnd), timer);
  llvm::BuryPointer(compilation);
  if (llvm::Error error = compilation->nameSong()) {
    status = log.add(std::move(error));
    return nullptr;
  }
  return compilation;
}

/// Runs the stages, and leaves the executable in `output` if it is to be run and not written.
Status runStages(const Options &options, PhaseTimer &timer, Log &log, std::string &output) {
  Status status = Status::Success;
  Compilation *compilation = nullptr;
  for (const std::string &input : options.inputs) {
    compilation = start(input, options, timer, log, status);
    if (status == Status::WrongUsage)
      return status;
    if (compilation && !compilation->analyse())
      status = Status::Failure;
    if (compilation)
      log.add(compilation->diagnosed());
  }
  if (!compilation || status != Status::Success || options.action == Action::Check)
    return status;
  if (llvm::Error error = compilation->translate().moveInto(output))
    return log.add(std::move(error));
  if (options.action == Action::Run)
    return Status::Success;
  status = log.add(writeOutput(options.output, output, compilation->emits(OutputKind::Executable)));
  timer.finish("write");
  return status;
}

} // namespace

Status compile(const Options &options) {
  if (options.verbose)
    reportNote("target " + options.target->name);
  PhaseTimer timer;
  std::string output;
  Log log(options);
  const Status status = runStages(options, timer, log, output);
  log.finish();
  if (options.time)
    timer.print(llvm::errs());
  if (status == Status::Success && options.action == Action::Run)
    return report(becomeProgram(output, options.inputs.front(), options.songArguments));
  return status;
}

} // namespace rock::driver
