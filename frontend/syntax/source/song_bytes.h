// A song's file as it is stored, before decoding.

#pragma once

#include "llvm/Support/Error.h"

#include <string>

namespace rock {

struct SongBytes {
  std::string name;
  std::string bytes;
};

/// Reads the file at `path`; "-" is standard input, named "<stdin>".
llvm::Expected<SongBytes> readSongBytes(llvm::StringRef path);

/// One line, safe for a terminal, that names the file and the cause.
llvm::Error cannotRead(llvm::StringRef name, const llvm::Twine &cause);

} // namespace rock
