#include "frontend/syntax/source/quotes.h"

#include "frontend/syntax/source/unicode.h"

#include "llvm/Support/Unicode.h"

namespace rock {
namespace {

/// A line can be as long as the song, and be quoted once for each of its words.
constexpr size_t kLongestQuote = 120;

} // namespace

void Quoter::quote(uint32_t line, llvm::StringRef indent, llvm::raw_ostream &out) {
  if (line == 0 || std::exchange(last_, line) == line)
    return;
  const llvm::StringRef text = source_.text(source_.line(line)).trim();
  const llvm::StringRef kept = startOf(text, kLongestQuote);
  out << indent << comment_ << " line " << line << ": " << printable(kept)
      << (kept.size() < text.size() ? "...\n" : "\n");
}

void Quoter::announce(bool isFallback, llvm::raw_ostream &out) {
  if (std::exchange(isFallback_, isFallback) == isFallback)
    return;
  last_ = 0;
  out << comment_
      << (isFallback ? " ---- Fallback code: it runs when a guess about a value fails ----\n"
                     : " ---- Usual code again ----\n");
}

uint32_t quotedLine(llvm::StringRef text) {
  text = text.ltrim();
  llvm::StringRef rest = text.ltrim(";#/");
  uint32_t line = 0;
  const bool isQuote = rest.size() < text.size() && rest.consume_front(" line ") &&
                       !rest.consumeInteger(10, line) && rest.starts_with(":");
  return isQuote ? line : 0;
}

Glyph glyphOf(llvm::StringRef character, unsigned column) {
  constexpr unsigned kTabStop = 8;
  std::string shown =
      character == "\t" ? std::string(kTabStop - column % kTabStop, ' ') : printable(character);
  const unsigned width = std::max(0, llvm::sys::unicode::columnWidthUTF8(shown));
  return {std::move(shown), width};
}

} // namespace rock
