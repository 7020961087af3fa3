#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace rock {

/// How the characters of a file are stored.
struct TextEncoding {
  enum Form : uint8_t { Utf8, Windows1252, Utf16, Utf32 };

  Form form = Utf8;
  bool isBigEndian = false;
  unsigned markSize = 0; ///< Of the byte-order mark, if the file has one.
};

/// The encoding in which decodeText() reads these bytes.
TextEncoding findEncoding(llvm::StringRef bytes);

/// Turns a file as any editor saved it into UTF-8 with "\n" line ends and no byte-order mark.
/// UTF-16 and UTF-32 are known by their mark, UTF-16 also by its zero bytes, and whatever is not
/// valid UTF-8 is read as Windows-1252. Fails, naming the cause, if the bytes are not text.
llvm::Expected<std::string> decodeText(llvm::StringRef bytes);

} // namespace rock
