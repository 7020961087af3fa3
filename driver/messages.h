// What rockstarc says on standard error.

#pragma once

#include "frontend/syntax/diagnostics/render.h"

#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

namespace rock::driver {

struct Options;

/// The exit statuses of rockstarc.
enum class Status : uint8_t { Success = 0, Failure = 1, WrongUsage = 2 };

/// Prints "rockstarc: error: " and the message, if there is an error, and returns `failure` then.
Status report(llvm::Error error, Status failure = Status::Failure);

/// Prints "rockstarc: " and the message, made safe for a terminal.
void reportNote(const llvm::Twine &message);

/// Prints them in the form that the options ask for.
void printDiagnostics(DiagnosedSong song, const Options &options);

/// Prints a note that follows those, as renderNote does. A SARIF log has ended by then.
void printNote(const Note &note, std::optional<SourceLocation> place, const SourceFile &source,
               const Options &options);

/// All that one run has to say about its songs. Text is printed as it comes. A SARIF log must be
/// alone on its stream, so it waits for the end of the run and takes in the failures too.
class Log {
public:
  explicit Log(const Options &options) : options_(options) {}

  /// The song must last until finish().
  void add(DiagnosedSong song);

  /// As report() does.
  Status add(llvm::Error failure);

  void finish() const;

private:
  const Options &options_;
  std::vector<DiagnosedSong> songs_;
  std::vector<std::string> failures_;
};

} // namespace rock::driver
