#pragma once

#include "driver/options.h"

#include "llvm/Support/Error.h"

#include <string>

namespace rock::driver {

/// Links a song's object code with the runtime, by lld within this process, and returns the bytes
/// of the executable. They depend on no path and no clock.
llvm::Expected<std::string> linkExecutable(llvm::StringRef songObject, const Options &options);

} // namespace rock::driver
