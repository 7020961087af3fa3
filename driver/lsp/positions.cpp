#include "driver/lsp/positions.h"

#include "frontend/syntax/source/unicode.h"

using llvm::StringRef;

namespace rock::lsp {
namespace {

uint32_t widthOf(Character character, Encoding encoding) {
  if (encoding == Encoding::Utf8)
    return character.size;
  return encoding == Encoding::Utf16 && character.code > UINT16_MAX ? 2 : 1;
}

/// The size of the whole characters at the start of `line` that fit in `width`.
uint32_t sizeOfStart(StringRef line, uint32_t width, Encoding encoding) {
  uint32_t size = 0;
  while (size < line.size() && widthOf(characterAt(line, size), encoding) <= width) {
    width -= widthOf(characterAt(line, size), encoding);
    size += characterAt(line, size).size;
  }
  return size;
}

} // namespace

uint32_t widthOf(StringRef text, Encoding encoding) {
  uint32_t width = 0;
  for (size_t offset = 0; offset < text.size(); offset += characterAt(text, offset).size)
    width += widthOf(characterAt(text, offset), encoding);
  return width;
}

size_t offsetIn(StringRef text, Position position, Encoding encoding) {
  const auto isLineEnd = [](char byte) { return byte == '\n' || byte == '\r'; };
  StringRef rest = text;
  for (uint32_t line = 0; line < position.line && !rest.empty(); ++line) {
    rest = rest.drop_until(isLineEnd);
    rest = rest.substr(rest.starts_with("\r\n") ? 2 : 1);
  }
  return text.size() - rest.size() +
         sizeOfStart(rest.take_until(isLineEnd), position.character, encoding);
}

SourceLocation Positions::locate(Position position) const {
  if (position.line >= source_.lineCount())
    return source_.line(source_.lineCount()).end;
  const SourceRange line = source_.line(position.line + 1);
  return {line.begin.offset + sizeOfStart(source_.text(line), position.character, encoding_)};
}

Position Positions::of(SourceLocation location) const {
  const SourceRange line = source_.lineAround(location);
  if (last_ < line.begin || last_ > line.end) {
    last_ = line.begin;
    lastCharacter_ = 0;
  }
  if (last_ <= location)
    lastCharacter_ += widthOf(source_.text({last_, location}), encoding_);
  else
    lastCharacter_ -= widthOf(source_.text({location, last_}), encoding_);
  last_ = location;
  return {source_.lineColumn(location).line - 1, lastCharacter_};
}

} // namespace rock::lsp
