// A value that is known at compile time.
#pragma once

#include "frontend/rir/tags.h"

#include "llvm/ADT/StringRef.h"

#include <string>

namespace rock::rir {

/// A constant of any type but Array and Function.
struct Constant {
  Tag tag = Tag::Unset;
  /// An Int, Bool or Char itself, the bits of a Double, or the low 64 bits of a Decimal.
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
  /// A Char if `utf8` is one unit long, else a String.
  static Constant ofText(llvm::StringRef utf8);

  bool operator==(const Constant &) const = default;
};

} // namespace rock::rir
