#include "runtime/text/unicode.h"

#include "runtime/text/string_object.h"

#include <span>

namespace rock::rt {
namespace {

/// The code points `first`, `first + stride` and so on to `last` change case by adding `offset`.
struct CaseRun {
  uint32_t first;
  uint32_t last : 24;
  uint32_t stride : 8;
  int32_t offset;
};

#include "runtime/case_tables.inc"

uint32_t changeCase(uint32_t codePoint, std::span<const CaseRun> runs) {
  for (const CaseRun &run : runs) {
    if (codePoint < run.first)
      break;
    if (codePoint <= run.last && (codePoint - run.first) % run.stride == 0)
      return codePoint + run.offset;
  }
  return codePoint;
}

/// The first run of either table is the one for ASCII.
Value changeAsciiCase(Text text, CaseRun run) {
  String &result = allocateString(text.length, false);
  for (uint32_t index = 0; index < text.length; ++index) {
    const uint32_t unit = loadAt<uint8_t>(text.bytes + index);
    const bool changes = unit >= run.first && unit <= run.last;
    static_cast<char *>(result.units)[index] =
        static_cast<char>(changes ? unit + run.offset : unit);
  }
  return finishString(result);
}

Value changeCase(Text text, std::span<const CaseRun> runs) {
  if (text.length > 1 && !text.isWide && isAscii(text.bytes, text.length))
    return changeAsciiCase(text, runs.front());
  Value result = emptyString();
  for (uint32_t index = 0; index < text.length; ++index) {
    uint32_t codePoint = text[index];
    if (isHighSurrogate(codePoint) && index + 1 < text.length && isLowSurrogate(text[index + 1]))
      codePoint = joinSurrogates(codePoint, text[++index]);
    result = append(result, CodePointText(changeCase(codePoint, runs)));
  }
  return result;
}

/// Reads one code point, or the longest start of one, as the Unicode standard recommends.
uint32_t decodeCodePoint(const uint8_t *&cursor, const uint8_t *end) {
  const uint8_t lead = *cursor++;
  if (lead < 0x80)
    return lead;
  if (lead < 0xc2 || lead > 0xf4)
    return kReplacementCharacter;
  const int following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
  // A narrower range for the second byte rules out long forms, surrogates and values too large.
  uint8_t least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  uint8_t most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  uint32_t codePoint = lead & (0x3f >> following);
  for (int count = 0; count < following; ++count, least = 0x80, most = 0xbf) {
    if (cursor == end || *cursor < least || *cursor > most)
      return kReplacementCharacter;
    codePoint = codePoint << 6 | (*cursor++ & 0x3f);
  }
  return codePoint;
}

} // namespace

Value decodeUtf8(const char *bytes, size_t size) {
  if (isAscii(bytes, size))
    return makeString({bytes, checkedStringLength(size), false});
  Value result = emptyString();
  const auto *cursor = reinterpret_cast<const uint8_t *>(bytes);
  for (const uint8_t *end = cursor + size; cursor != end;)
    result = append(result, CodePointText(decodeCodePoint(cursor, end)));
  return result;
}

Value toUpperCase(Text text) { return changeCase(text, kUpperCaseRuns); }

Value toLowerCase(Text text) { return changeCase(text, kLowerCaseRuns); }

} // namespace rock::rt
