// The prompt. Each entry is compiled as a song of its own that shares its globals with the others,
// and runs in this process.
//
//   Keyboard -> LineEditor -> Input -> EntryReader -> Session (frontend, codegen) -> Jit -> Host

#pragma once

#include "driver/messages.h"

namespace rock::driver::repl {

/// Takes entries until the input ends. From a pipe, the status is that of the last.
Status converse(const Options &options);

} // namespace rock::driver::repl
