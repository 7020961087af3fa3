// Text is a borrowed run of UTF-16 units: part of a string, a formatted number or a message.
//
// Narrow text has one byte a unit (Latin-1) and wide text two. Wide text may happen to hold only
// narrow units, so comparing, searching and hashing never depend on the width.

#pragma once

#include "runtime/core/bytes.h"
#include "runtime/core/value.h"

#include <bit>

namespace rock::rt {

/// The largest unit of narrow text.
inline constexpr uint16_t kMaxNarrowUnit = 0xff;

/// Units that something else owns.
struct Text {
  const char *bytes = "";
  uint32_t length = 0;
  bool isWide = false;

  constexpr Text() = default;
  constexpr Text(const char *bytes, uint32_t length, bool isWide)
      : bytes(bytes), length(length), isWide(isWide) {}
  /// A string literal in Latin-1.
  template <size_t Size>
  constexpr Text(const char (&literal)[Size]) : bytes(literal), length(Size - 1) {}

  uint16_t operator[](size_t index) const {
    return isWide ? loadAt<uint16_t>(bytes + 2 * index) : loadAt<uint8_t>(bytes + index);
  }

  /// The number of bytes.
  size_t size() const { return size_t{length} << isWide; }

  /// The `count` units from `start`.
  Text slice(uint32_t start, uint32_t count) const {
    return {bytes + (size_t{start} << isWide), count, isWide};
  }
};

/// The units of a string.
inline Text textIn(const String &string) {
  return {static_cast<const char *>(string.units), string.length, string.isWide != 0};
}

/// The number of units in the payload of a Word.
constexpr uint32_t wordLength(uint64_t bits) {
  return (static_cast<uint32_t>(std::bit_width(bits)) + 7) / 8;
}

/// The units of any string. Those of a Word or a Char lie in `value`, which must outlive the text.
inline Text textIn(const Value &value) {
  if (is(value, Tag::String))
    return textIn(objectIn<String>(value));
  const auto *bytes = reinterpret_cast<const char *>(&value.bits);
  return is(value, Tag::Word) ? Text(bytes, wordLength(value.bits), false)
                              : Text(bytes, 1, value.bits > kMaxNarrowUnit);
}
Text textIn(const Value &&) = delete;

/// The Char or Word of a text, or Unset if it is neither.
inline Value shortText(Text text) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  if (text.length > kLongestWord)
    return kUnset;
  if (text.length <= 1)
    return text.length == 0 ? makeValue(Tag::Word, 0) : makeChar(text[0]);
  uint64_t bits = 0;
  if (!text.isWide)
    bits = loadShort(text.bytes, text.length);
  else
    for (uint32_t index = 0; index < text.length && text[index] <= kMaxNarrowUnit; ++index)
      bits |= uint64_t{text[index]} << 8 * index;
  const uint64_t zeroBytes = (bits - kOnes) & ~bits & kOnes << 7;
  return zeroBytes << 8 * (kLongestWord - text.length) == 0 ? makeValue(Tag::Word, bits) : kUnset;
}

/// Whether a value is a String that should be a Char or a Word.
inline bool hasShorterForm(Value value) {
  return is(value, Tag::String) && !is(shortText(textIn(value)), Tag::Unset);
}

/// Negative, zero or positive as `left` sorts before, with or after `right`, unit by unit.
int compareText(Text left, Text right);

/// Whether two texts have the same units.
inline bool equalText(Text left, Text right) {
  if (left.length != right.length)
    return false;
  if (left.isWide == right.isWide && left.size() - 1 < 8)
    return loadShort(left.bytes, left.size()) == loadShort(right.bytes, left.size());
  return compareText(left, right) == 0;
}

/// A hash of the units that is never zero.
uint32_t hashText(Text text);

/// Copies text to units that are at least as wide, and gives their end.
inline char *copyText(char *to, bool toWide, Text text) {
  if (toWide == text.isWide) {
    copyBytes(to, text.bytes, text.size());
    return to + text.size();
  }
  for (uint32_t index = 0; index < text.length; ++index, to += 2)
    storeAt(to, text[index]);
  return to;
}

} // namespace rock::rt
