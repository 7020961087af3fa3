// What the driver asks of its own process: a deep stack, orderly failure, and becoming the song.

#pragma once

#include "driver/messages.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <string>

namespace rock::driver {

/// Makes a lack of memory an ordinary error and not a crash.
void handleExhaustion();

/// Runs `work` on a stack deep enough for the most deeply nested song, then ends the process with
/// its status. Nothing is torn down, which would only cost time.
[[noreturn]] void runOnDeepStackAndExit(llvm::function_ref<Status()> work);

/// Replaces this process by an executable held in memory, which so inherits the standard streams
/// and gives the exit status. Returns only if that fails.
llvm::Error becomeProgram(llvm::StringRef executable, const std::string &name,
                          llvm::ArrayRef<std::string> arguments);

} // namespace rock::driver
