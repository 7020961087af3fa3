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
void printDiagnostics(llvm::ArrayRef<DiagnosedSong> songs, const Options &options);

} // namespace rock::driver
