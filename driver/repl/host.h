// What the runtime gets from the prompt in place of an operating system.

#pragma once

#include "driver/repl/input.h"
#include "frontend/syntax/source/source_file.h"
#include "runtime/os/prompt.h"

#include "llvm/ADT/ArrayRef.h"

namespace rock::driver::repl {

/// What an entry has been compiled to.
struct Code {
  void *start = nullptr; ///< Of its top level, which comes before its functions.
  const rt::CallTable *calls = nullptr;
  uint32_t firstPlaceLine; ///< It numbers its lines from here, apart from all other entries.
};

/// An entry that has run. Its functions may yet fail.
struct LoadedEntry {
  SourceFile source;
  Code code;
};

struct Outcome {
  rt::EntryEnd end = rt::EntryEnd::Finished;
  std::string error; ///< As the runtime wrote it.
};

/// Runs the last of the entries with the runtime's rock_run_entry, on this thread's stack.
Outcome runEntry(decltype(&rt::rock_run_entry) runtime, llvm::ArrayRef<LoadedEntry> entries,
                 Input &input);

} // namespace rock::driver::repl
