// The files that rockstarc carries inside itself, so that it needs no sysroot.

#pragma once

#include "llvm/ADT/StringRef.h"

/// Defines the function `symbol`, which gives the bytes that the file had when this was compiled.
#define ROCK_EMBED(symbol, path)                                                                   \
  asm(".pushsection .rodata\n" #symbol "_start: .incbin \"" path "\"\n" #symbol                    \
      "_end: .popsection");                                                                        \
  extern "C" const char symbol##_start[], symbol##_end[];                                          \
  static llvm::StringRef symbol() {                                                                \
    return {symbol##_start, static_cast<size_t>(symbol##_end - symbol##_start)};                   \
  }

namespace rock::driver {

/// The bytes of the file that the build embedded as `name`, or none if it left that file out. A
/// target's runtime goes by the target's name.
llvm::StringRef embeddedFile(llvm::StringRef name);

} // namespace rock::driver
