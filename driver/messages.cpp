#include "driver/messages.h"

#include "driver/options.h"
#include "driver/version.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

namespace rock::driver {
namespace {

bool wantsColor(const Options &options) {
  return options.color.value_or(llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty() &&
                                llvm::sys::Process::StandardErrHasColors());
}

} // namespace

Status report(llvm::Error error, Status failure) {
  if (!error)
    return Status::Success;
  reportNote("error: " + llvm::toString(std::move(error)));
  if (failure == Status::WrongUsage)
    reportNote("try 'rockstarc --help'");
  return failure;
}

void reportNote(const llvm::Twine &message) {
  llvm::errs() << "rockstarc: " + printable(message.str()) + "\n";
}

void printDiagnostics(DiagnosedSong song, const Options &options) {
  std::string text;
  llvm::raw_string_ostream out(text);
  if (options.sarif)
    renderSarif(song, out, releaseNumber());
  else
    renderText(song.diagnostics, song.source, out, wantsColor(options));
  llvm::errs() << text;
}

void printNote(const Note &note, std::optional<SourceLocation> place, const SourceFile &source,
               const Options &options) {
  std::string text;
  llvm::raw_string_ostream out(text);
  if (!options.sarif)
    renderNote(note, place, source, out, wantsColor(options));
  llvm::errs() << text;
}

void Log::add(DiagnosedSong song) {
  if (options_.sarif)
    songs_.push_back(song);
  else
    printDiagnostics(song, options_);
}

Status Log::add(llvm::Error failure) {
  if (!failure || !options_.sarif)
    return report(std::move(failure));
  failures_.push_back(llvm::toString(std::move(failure)));
  return Status::Failure;
}

void Log::finish() const {
  if (songs_.empty() && failures_.empty())
    return;
  std::string text;
  llvm::raw_string_ostream out(text);
  renderSarif(songs_, out, releaseNumber(), failures_);
  llvm::errs() << text;
}

} // namespace rock::driver
