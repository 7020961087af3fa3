// The comments that tie emitted code to the song: each line of it above the code that it became.

#pragma once

#include "frontend/syntax/source/source_file.h"

#include "llvm/Support/raw_ostream.h"

namespace rock {

/// Writes those comments into one listing.
class Quoter {
public:
  /// `comment` is what starts one in the listing's language.
  Quoter(const SourceFile &source, llvm::StringRef comment) : source_(source), comment_(comment) {}

  /// Quotes a line, unless it is zero or was the last to be quoted.
  void quote(uint32_t line, llvm::StringRef indent, llvm::raw_ostream &out);
  /// Says that the code from here on runs only after a failed guess, or that it no longer does.
  void announce(bool isFallback, llvm::raw_ostream &out);
  void startFunction() {
    last_ = 0;
    isFallback_ = false;
  }

private:
  const SourceFile &source_;
  llvm::StringRef comment_;
  uint32_t last_ = 0;
  bool isFallback_ = false;
};

/// The number of the line that a line of a listing quotes, or zero.
uint32_t quotedLine(llvm::StringRef text);

/// A character of a quoted line as a terminal is to show it.
struct Glyph {
  std::string shown;
  unsigned width;
};

/// `column` is where on the screen it starts, from 0, which decides the width of a tab.
Glyph glyphOf(llvm::StringRef character, unsigned column);

} // namespace rock
