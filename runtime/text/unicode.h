// Code points, and their form in UTF-16.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// The last code point.
inline constexpr uint32_t kMaxCodePoint = 0x10ffff;

/// The first code point that takes two units.
inline constexpr uint32_t kFirstPairedCodePoint = 0x10000;

/// What stands for bytes or units that encode nothing.
inline constexpr uint32_t kReplacementCharacter = 0xfffd;

/// Whether a unit is the first of a pair.
constexpr bool isHighSurrogate(uint32_t unit) { return unit >= 0xd800 && unit < 0xdc00; }

/// Whether a unit is the second of a pair.
constexpr bool isLowSurrogate(uint32_t unit) { return unit >= 0xdc00 && unit < 0xe000; }

/// The code point of a pair of units.
constexpr uint32_t joinSurrogates(uint32_t high, uint32_t low) {
  return kFirstPairedCodePoint + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

/// The one or two units of a code point.
class CodePointText {
public:
  explicit CodePointText(uint32_t codePoint) : isPair_(codePoint >= kFirstPairedCodePoint) {
    const uint32_t offset = codePoint - kFirstPairedCodePoint;
    units_[0] = static_cast<uint16_t>(isPair_ ? 0xd800 | offset >> 10 : codePoint);
    units_[1] = static_cast<uint16_t>(0xdc00 | (offset & 0x3ff));
  }

  operator Text() const {
    return {reinterpret_cast<const char *>(units_), isPair_ ? 2U : 1U, units_[0] > kMaxNarrowUnit};
  }

private:
  bool isPair_;
  uint16_t units_[2];
};

/// Gives the string that UTF-8 bytes encode. Each invalid part becomes kReplacementCharacter.
Value decodeUtf8(const char *bytes, size_t size);

/// Gives a string in capitals, mapped one code point at a time.
Value toUpperCase(Text text);

/// Gives a string in small letters, mapped one code point at a time.
Value toLowerCase(Text text);

} // namespace rock::rt
