#include "driver/embedded_files.h"

#define EMBEDDED_FILE(symbol, name, path)                                                          \
  asm(".pushsection .rodata\n" #symbol ": .incbin \"" path "\"\n" #symbol "_end: .popsection");    \
  extern "C" const char symbol[], symbol##_end[];
#include "embedded_files.def"

namespace rock::driver {

llvm::StringRef embeddedFile(llvm::StringRef name) {
#define EMBEDDED_FILE(symbol, fileName, path)                                                      \
  if (name == (fileName))                                                                          \
    return {symbol, static_cast<size_t>(symbol##_end - (symbol))};
#include "embedded_files.def"
  return {};
}

} // namespace rock::driver
