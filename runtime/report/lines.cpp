#include "runtime/report/lines.h"

#include "runtime/io/output.h"
#include "runtime/number/number_format.h"
#include "runtime/report/source.h"

#include <algorithm>
#include <utility>

namespace rock::rt {
namespace {

constexpr uint32_t kGutterWidth = 5;

Place placeOfLine, placeOfLineBefore;

[[gnu::cold]] void writeSpaces(uint32_t count) {
  while (count-- > 0)
    writeUtf8(" ");
}

/// Passes over one character of the lyrics, writes it if it `isShown`, and gives the width written.
[[gnu::cold]] uint32_t takeCharacter(const char *&next, bool isShown) {
  uint32_t width = 1, size = 1;
  if (*next & kGlyphBit) {
    width = *next++ & (kGlyphBit - 1);
    size = *next++ & (kGlyphBit - 1);
  }
  for (; size > 0; --size) {
    const char byte[] = {*next++, '\0'};
    if (isShown)
      writeUtf8(byte);
  }
  return isShown ? width : 0;
}

[[gnu::cold]] void quoteLyrics(uint32_t line, uint32_t column) {
  const char *next = rock_source.lyrics;
  for (uint32_t passed = 1; passed < line; ++next)
    passed += *next == '\n';

  uint32_t digits = 0;
  for (uint32_t rest = line; rest > 0; rest /= 10)
    ++digits;
  const uint32_t gutter = std::max(kGutterWidth, digits);
  const bool isCut = column > kQuotedCharacters + 1;
  writeSpaces(gutter - digits);
  writeNumber(line);
  writeUtf8(isCut ? " | ..." : " | ");
  uint32_t caret = isCut ? 3 : 0;
  for (uint32_t at = 1; *next != '\n' && at < column + kQuotedCharacters; ++at) {
    const uint32_t width = takeCharacter(next, at + kQuotedCharacters >= column);
    caret += at < column ? width : 0;
  }
  writeUtf8(*next == '\n' ? "\n" : "...\n");
  writeSpaces(gutter);
  writeUtf8(" | ");
  writeSpaces(caret);
  writeUtf8("^\n");
}

} // namespace

void startLine(Place place, const char *severity) {
  placeOfLineBefore = std::exchange(placeOfLine, place);
  writeUtf8(rock_source.name);
  for (Place rest = place; rest != 0; rest <<= 32) {
    writeUtf8(":");
    writeNumber(rest >> 32);
  }
  writeUtf8(": ");
  writeUtf8(severity);
  writeUtf8(": ");
}

void endLine() {
  writeUtf8("\n");
  if (rock_source.lyrics && placeOfLine != 0 && placeOfLine != placeOfLineBefore)
    quoteLyrics(placeOfLine >> 32, static_cast<uint32_t>(placeOfLine));
}

void writeNumber(uint64_t number) {
  NumberBuffer buffer;
  writeText(formatInt(static_cast<int64_t>(number), buffer));
}

} // namespace rock::rt
