#pragma once

#include "driver/options.h"
#include "driver/repl/host.h"

namespace rock::driver::repl {

/// Prints the runtime's report of an error again, with the names and the lines of the entries.
void reportFailure(llvm::StringRef runtimeReport, llvm::ArrayRef<LoadedEntry> entries,
                   const Options &options);

} // namespace rock::driver::repl
