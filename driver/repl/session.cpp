#include "driver/repl/session.h"

#include "driver/back_end.h"
#include "driver/embedded_files.h"
#include "driver/files.h"
#include "driver/messages.h"
#include "driver/repl/failure.h"
#include "driver/repl/interrupt.h"
#include "frontend/frontend.h"
#include "frontend/rir/printer.h"
#include "frontend/tools/prompt/prompt.h"

using llvm::StringRef;

namespace rock::driver::repl {
namespace {

/// One entry on its way through the frontend.
struct Reading {
  Reading(const SourceFile &source, const ast::PromptContext &context, const Options &options)
      : diagnostics(options.diagnostics), frontend(source, diagnostics),
        isValid(frontend.parseEntry(*options.edition, context) && frontend.check()) {
    if (isValid) {
      frontend.lower(options.passes);
      frontend.optimize(options.passes);
    }
  }

  void report(const Options &options) const {
    if (!diagnostics.inSourceOrder().empty())
      printDiagnostics(DiagnosedSong{frontend.source(), diagnostics}, options);
  }

  Diagnostics diagnostics;
  Frontend frontend;
  const bool isValid;
};

llvm::Expected<std::string> translate(const rir::Module &entry, const SourceFile &source,
                                      Options options, OutputKind kind, const llvm::Twine &name) {
  PhaseTimer timer;
  options.outputKind = kind;
  auto backEnd = BackEnd::create(options, timer);
  if (!backEnd)
    return backEnd.takeError();
  (*backEnd)->translate(entry, source);
  (*backEnd)->renameEntry(name);
  return (*backEnd)->emit(kind);
}

} // namespace

llvm::Expected<std::unique_ptr<Session>> Session::create(Options options, const Edition &edition,
                                                         Input &input) {
  options.edition = &edition;
  auto jit = Jit::create();
  if (!jit)
    return jit.takeError();
  auto session = std::make_unique<Session>(options, input, std::move(*jit));
  if (llvm::Error error = session->loadRuntime())
    return error;
  return session;
}

Session::Session(const Options &options, Input &input, std::unique_ptr<Jit> jit)
    : options_(options), input_(input), jit_(std::move(jit)) {
  // Inference needs the whole song, and the next entry may change any variable.
  options_.optLevel = 0;
  options_.passes = {.optLevel = 0, .verifyEach = options.passes.verifyEach};
  options_.debugInfo = codegen::DebugLevel::None;
  options_.remarks = false;
}

/// The runtime takes its rules, and the name for its messages, from the first entry: an empty one.
llvm::Error Session::loadRuntime() {
  const SourceFile nameless = llvm::cantFail(SourceFile::fromBytes("", ""));
  if (llvm::Error error = jit_->add(embeddedFile("prompt")))
    return error;
  if (llvm::Error error =
          load(Reading(nameless, context_, options_).frontend.module(), nameless).takeError())
    return error;
  const auto find = [&](StringRef symbol) { return llvm::cantFail(jit_->find(symbol)); };
  runtime_ = reinterpret_cast<decltype(runtime_)>(find("rock_run_entry"));
  subject_ = static_cast<const rt::Value *>(find(codegen::kSubjectSymbol));
  stackLimit_ = static_cast<uintptr_t *>(find("rock_stack_limit"));
  return llvm::Error::success();
}

llvm::Expected<Code> Session::load(const rir::Module &entry, const SourceFile &source) {
  SourceFile renumbered = source;
  renumbered.startAtLine(nextPlaceLine_);
  const std::string name = "entry." + std::to_string(nextPlaceLine_);
  nextPlaceLine_ += source.lineCount();
  llvm::Expected<std::string> object =
      translate(entry, renumbered, options_, OutputKind::Object, name);
  if (llvm::Error error = object ? jit_->add(*object) : object.takeError())
    return error;
  Code code{.firstPlaceLine = renumbered.lineColumn({}).line};
  if (llvm::Error error = jit_->find(name).moveInto(code.start))
    return error;
  code.calls = static_cast<const rt::CallTable *>(
      llvm::cantFail(jit_->find(name + BackEnd::kCallTableSuffix.str())));
  return code;
}

rt::EntryEnd Session::run(const SourceFile &source, bool echoes) {
  context_.echoes = echoes;
  stopEntriesThrough(stackLimit_);
  const Reading reading(source, context_, options_);
  reading.report(options_);
  if (!reading.isValid)
    return rt::EntryEnd::Failed;
  if (reading.frontend.program().body.empty())
    return rt::EntryEnd::Finished;

  llvm::Expected<Code> entry = load(reading.frontend.module(), source);
  if (!entry || takeInterrupt()) {
    report(entry ? llvm::createStringError("interrupted") : entry.takeError());
    return rt::EntryEnd::Failed;
  }
  past_.push_back({source, *entry});
  lastContext_ = context_;

  const Outcome outcome = runEntry(runtime_, past_, input_);
  if (subject_->bits != 0)
    context_.subject = subject_->bits - 1;
  prompt::remember(reading.frontend.program(), edition(), context_);
  if (outcome.end == rt::EntryEnd::Failed)
    reportFailure(outcome.error, past_, options_);
  // The rest of a paste must not run on after Ctrl-C.
  if (takeInterrupt() && input_.isInteractive())
    input_.skipWaiting();
  return outcome.end;
}

void Session::reportMistakes(const SourceFile &source) const {
  Reading(source, context_, options_).report(options_);
}

bool Session::show(View view, const SourceFile *source) const {
  if (!source && past_.empty()) {
    report(llvm::createStringError("there is no entry to show yet"));
    return false;
  }
  const Reading reading(source ? *source : past_.back().source, source ? context_ : lastContext_,
                        options_);
  if (source)
    reading.report(options_);
  if (!reading.isValid)
    return false;
  const Frontend &frontend = reading.frontend;
  std::string text;
  llvm::raw_string_ostream out(text);
  if (view == View::Explanation)
    frontend.explain(out);
  else if (view == View::Rir)
    rir::print(frontend.module(), out, options_.quotes ? &frontend.source() : nullptr);
  else
    out << llvm::cantFail(
        translate(frontend.module(), frontend.source(), options_, OutputKind::Llvm, "entry"));
  return report(writeOutput("-", text)) == Status::Success;
}

} // namespace rock::driver::repl
