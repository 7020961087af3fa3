// The files that rockstarc carries inside itself, so that it needs no sysroot.

#pragma once

#include "llvm/ADT/StringRef.h"

namespace rock::driver {

/// The bytes of the file that the build embedded as `name`, or none if it left that file out. A
/// target's runtime goes by the target's name.
llvm::StringRef embeddedFile(llvm::StringRef name);

} // namespace rock::driver
