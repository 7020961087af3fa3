// What the runtime gets from the prompt in place of an operating system.

#pragma once

#include "driver/repl/input.h"
#include "runtime/os/prompt.h"

namespace rock::driver::repl {

struct Outcome {
  rt::EntryEnd end = rt::EntryEnd::Finished;
  std::string error; ///< As the runtime wrote it.
};

/// Calls the runtime's rock_run_entry, on this thread's stack.
Outcome runEntry(decltype(&rt::rock_run_entry) runtime, void (*entry)(), Input &input);

} // namespace rock::driver::repl
