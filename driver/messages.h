// What the driver itself says on standard error, as opposed to diagnostics about the song.

#pragma once

#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

namespace rock::driver {

/// The exit statuses of rockstarc.
enum class Status : uint8_t { Success = 0, Failure = 1, WrongUsage = 2 };

/// Prints "rockstarc: error: " and the message, if there is an error, and returns `failure` then.
Status report(llvm::Error error, Status failure = Status::Failure);

/// Prints "rockstarc: " and the message, made safe for a terminal.
void reportNote(const llvm::Twine &message);

} // namespace rock::driver
