#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace rock {

/// Turns a file as any editor saved it into UTF-8 with "\n" line ends and no byte-order mark.
/// UTF-16 and UTF-32 are known by their mark, UTF-16 also by its zero bytes, and whatever is not
/// valid UTF-8 is read as Windows-1252. Fails, naming the cause, if the bytes are not text.
llvm::Expected<std::string> decodeText(llvm::StringRef bytes);

} // namespace rock
