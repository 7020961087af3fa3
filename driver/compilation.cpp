#include "driver/compilation.h"

#include "codegen/codegen.h"
#include "codegen/target_machine.h"
#include "driver/files.h"
#include "driver/linker.h"
#include "driver/phase_timer.h"
#include "driver/process.h"
#include "frontend/diagnostics/render.h"
#include "frontend/frontend.h"
#include "frontend/rir/printer.h"

#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"
#include "llvm/Target/TargetMachine.h"

namespace rock::driver {
namespace {

bool terminalWantsColor() {
  return llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty() &&
         llvm::sys::Process::StandardErrHasColors();
}

/// One song on its way from text to output.
class Compilation {
public:
  Compilation(const Options &options, SourceFile source,
              std::unique_ptr<llvm::TargetMachine> machine, PhaseTimer &timer)
      : options_(options), source_(std::move(source)), machine_(std::move(machine)), timer_(timer),
        diagnostics_(options.diagnostics), frontend_(source_, diagnostics_) {}

  /// Finds and prints the song's errors and warnings. Returns whether to go on.
  bool analyse() {
    const bool isValid = options_.readsRir() ? readRir() : readSong();
    printDiagnostics();
    return isValid && !diagnostics_.hasErrors();
  }

  /// Makes the bytes of the output, whatever its kind.
  llvm::Expected<std::string> translate() {
    llvm::SmallString<0> bytes;
    llvm::raw_svector_ostream out(bytes);
    if (options_.action == Action::Explain)
      frontend_.explain(out);
    else if (emits(OutputKind::Ast))
      frontend_.printAst(out);
    else if (emits(OutputKind::Rir))
      rir::print(buildRir(), out);
    else
      emitCode(buildLlvm(buildRir()), out);
    if (!emits(OutputKind::Executable))
      return std::string(bytes);
    llvm::Expected<std::string> executable = linkExecutable(bytes, options_);
    timer_.finish("link");
    return executable;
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

  void printDiagnostics() const {
    std::string text;
    llvm::raw_string_ostream out(text);
    if (options_.sarif)
      renderSarif(diagnostics_, source_, out, ROCK_VERSION);
    else
      renderText(diagnostics_, source_, out, options_.color.value_or(terminalWantsColor()));
    llvm::errs() << text;
  }

  rir::PipelineOptions timedPasses() {
    rir::PipelineOptions passes = options_.passes;
    passes.afterPass = [this](llvm::StringLiteral name) { timer_.finishPart(name); };
    return passes;
  }

  const rir::Module &buildRir() {
    if (!options_.readsRir()) {
      frontend_.lower(options_.passes);
      timer_.finish("lower to RIR");
      frontend_.optimize(timedPasses());
      timer_.finish("optimise RIR");
    }
    return frontend_.module();
  }

  llvm::Module &buildLlvm(const rir::Module &song) {
    // Names are for people, and cost time.
    context_.setDiscardValueNames(emits(OutputKind::Object) || emits(OutputKind::Executable));
    const codegen::Options options{.optLevel = options_.optLevel, .debugInfo = options_.debugInfo};
    module_ = codegen::emitModule(song, source_, context_, *machine_, options);
    timer_.finish("emit LLVM IR");
    codegen::optimizeModule(*module_, *machine_, options);
    timer_.finish("optimise LLVM IR");
    return *module_;
  }

  void emitCode(llvm::Module &module, llvm::raw_pwrite_stream &out) {
    if (emits(OutputKind::Llvm))
      return module.print(out, nullptr);
    if (emits(OutputKind::Bitcode))
      return llvm::WriteBitcodeToFile(module, out);
    codegen::emitMachineCode(module, *machine_,
                             emits(OutputKind::Assembly) ? llvm::CodeGenFileType::AssemblyFile
                                                         : llvm::CodeGenFileType::ObjectFile,
                             out);
    timer_.finish("emit machine code");
  }

  const Options &options_;
  SourceFile source_;
  std::unique_ptr<llvm::TargetMachine> machine_;
  PhaseTimer &timer_;
  Diagnostics diagnostics_;
  Frontend frontend_;
  llvm::LLVMContext context_;
  std::unique_ptr<llvm::Module> module_;
};

bool wouldOverwriteSong(const Options &options) {
  namespace fs = llvm::sys::fs;
  fs::file_status song, output;
  const std::error_code noSong =
      options.input == "-" ? fs::status(/*FD=*/0, song) : fs::status(options.input, song);
  return !noSong && fs::is_regular_file(song) && options.output != "-" &&
         !fs::status(options.output, output) && fs::equivalent(song, output);
}

/// Runs the stages, and leaves the executable in `output` if it is to be run and not written.
Status runStages(const Options &options, PhaseTimer &timer, std::string &output) {
  codegen::MachineDescription description = options.target->baseline;
  if (!options.cpu.empty())
    description.cpu = options.cpu;
  auto machine =
      codegen::createTargetMachine(description, options.quickBackEnd ? 0 : options.optLevel);
  if (!machine)
    return report(machine.takeError(), Status::WrongUsage);
  llvm::Expected<SourceFile> source = SourceFile::load(options.input);
  if (!source)
    return report(source.takeError());
  if (wouldOverwriteSong(options))
    return report(llvm::createStringError("the output '" + options.output +
                                          "' would overwrite the song; choose another with -o"));
  timer.finish("start");

  // The process ends soon, so freeing all this would only cost time.
  auto *compilation = new Compilation(options, std::move(*source), std::move(*machine), timer);
  llvm::BuryPointer(compilation);
  if (!compilation->analyse())
    return Status::Failure;
  if (options.action == Action::Check)
    return Status::Success;
  if (llvm::Error error = compilation->translate().moveInto(output))
    return report(std::move(error));
  if (options.action == Action::Run)
    return Status::Success;
  const Status status =
      report(writeOutput(options.output, output, compilation->emits(OutputKind::Executable)));
  timer.finish("write");
  return status;
}

} // namespace

Status compile(const Options &options) {
  if (options.verbose)
    reportNote("target " + options.target->name);
  PhaseTimer timer;
  std::string output;
  const Status status = runStages(options, timer, output);
  if (options.time)
    timer.print(llvm::errs());
  if (status == Status::Success && options.action == Action::Run)
    return report(becomeProgram(output, options.input, options.songArguments));
  return status;
}

} // namespace rock::driver
