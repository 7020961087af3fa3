#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace rock::codegen {

/// A song's text as rt::Source has it, so that the runtime can quote it and know no Unicode.
std::string encodeLyrics(llvm::StringRef text);

} // namespace rock::codegen
