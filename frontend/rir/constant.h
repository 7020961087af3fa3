// A value that is known at compile time.
#pragma once

#include "frontend/rir/tags.h"

#include "llvm/ADT/StringRef.h"

#include <string>

namespace rock::rir {

/// Doubles hold every whole number up to this magnitude, and where they are used no Int is larger.
constexpr int64_t kMaxExactInt = int64_t{1} << 53;

/// A constant of any type but Array and Function.
struct Constant {
  Tag tag = Tag::Unset;
  /// An Int, Bool, Char or Word itself, the bits of a Double, or the low 64 bits of a Decimal.
  uint64_t bits = 0;
  /// The rest of a Decimal: its high 32 bits, the power of ten that divides it, and its sign.
  uint32_t high = 0;
  uint8_t scale = 0;
  bool negative = false;
  /// Whether a Decimal is marked as poetic, for `debug`.
  bool poetic = false;
  /// The units of a String.
  std::u16string text;

  /// Null, mysterious or Unset.
  static Constant of(Tag tag, uint64_t bits = 0) {
    Constant constant;
    constant.tag = tag;
    constant.bits = bits;
    return constant;
  }
  static Constant ofInt(int64_t value) { return of(Tag::Int, value); }
  static Constant ofBool(bool value) { return of(Tag::Bool, value ? 1 : 0); }
  static Constant ofDouble(double value) { return of(Tag::Double, std::bit_cast<uint64_t>(value)); }
  /// A Char for one unit, a Word for up to eight from 1 to 255, and otherwise a String.
  static Constant ofUnits(std::u16string units);
  static Constant ofText(llvm::StringRef utf8);

  /// Of any kind of string.
  std::u16string units() const;

  bool operator==(const Constant &) const = default;
};

} // namespace rock::rir
