#include "driver/embedded_files.h"

#define EMBEDDED_FILE(symbol, name, path) ROCK_EMBED(symbol, path)
#include "embedded_files.def"

namespace rock::driver {

llvm::StringRef embeddedFile(llvm::StringRef name) {
#define EMBEDDED_FILE(symbol, fileName, path)                                                      \
  if (name == (fileName))                                                                          \
    return symbol();
#include "embedded_files.def"
  return {};
}

} // namespace rock::driver
