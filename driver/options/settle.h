// What the options mean together: their defaults, and the combinations that are wrong.

#pragma once

#include "driver/options.h"

namespace rock::driver {

/// What the words of a command line say that Options does not keep.
struct Wording {
  std::vector<std::string> operands;
  llvm::StringRef actionSpelling; ///< The option that chose the action, if one did.
  bool emitLlvm = false;
};

/// Completes the options that were read, or rejects them.
Options settle(Options options, const Wording &wording);

} // namespace rock::driver
