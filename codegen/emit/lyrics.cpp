#include "codegen/emit/lyrics.h"

#include "frontend/syntax/source/quotes.h"
#include "frontend/syntax/source/unicode.h"
#include "runtime/report/source.h"

#include "llvm/ADT/StringExtras.h"

namespace rock::codegen {

std::string encodeLyrics(llvm::StringRef text) {
  std::string lyrics;
  unsigned column = 0;
  for (size_t offset = 0; offset < text.size();) {
    if (const char byte = text[offset]; byte == '\n' || llvm::isPrint(byte)) {
      lyrics += byte;
      column = byte == '\n' ? 0 : column + 1;
      ++offset;
      continue;
    }
    const llvm::StringRef character = text.substr(offset, characterAt(text, offset).size);
    const auto [shown, width] = glyphOf(character, column);
    lyrics += static_cast<char>(rt::kGlyphBit | width);
    lyrics += static_cast<char>(rt::kGlyphBit | shown.size());
    lyrics += shown;
    column += width;
    offset += character.size();
  }
  // The end of the text is a place too.
  return lyrics + '\n';
}

} // namespace rock::codegen
