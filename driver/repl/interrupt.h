// Ctrl-C at the prompt. It ends a wait for input, and stops a running entry at its next call or
// round of a loop, where no value is half built.

#pragma once

#include <cstdint>

namespace rock::driver::repl {

/// From now on SIGINT does not end the process. It reaches the prompt's thread, as the only other
/// one holds all signals: see runOnDeepStackAndExit.
void catchInterrupts();

/// Names the runtime's rock_stack_limit, which an interrupt raises above every frame.
void stopEntriesThrough(uintptr_t *stackLimit);

/// Whether one has come since the last takeInterrupt().
bool isInterrupted();

/// The same, and forgets it.
bool takeInterrupt();

} // namespace rock::driver::repl
