// Rockstar 2's numbers: a sign, a 96-bit integer and a scale from 0 to 28, as .NET's `decimal`.
// The number is the integer over ten to the power of the scale, and fits in a Value's two words.
//
// Every operation computes the exact result in a wider integer, then drops as few digits as make
// it fit, rounding half to even. So a result depends on its operands' values and not on their
// scales, and trailing zeros are left wherever they fall. A whole result that fits is an Int.
//
// The operands of all these functions are Ints or Decimals.

#pragma once

#include "runtime/core/value.h"
#include "runtime/number/wide_integer.h"

namespace rock::rt {

/// The most digits after the point.
inline constexpr unsigned kMaxScale = 28;

/// A number taken apart.
struct Decimal {
  Uint128 magnitude;
  unsigned scale;
  bool isNegative;
};

/// Which whole number stands for a fraction.
enum class Rounding : uint8_t { Down, Up, Nearest, TowardsZero };

/// Takes a number apart.
inline Decimal decimalIn(Value number) {
  if (is(number, Tag::Int))
    return {intIn(number) < 0 ? 0 - number.bits : number.bits, 0, intIn(number) < 0};
  return {Uint128{number.head >> kDecimalHighShift} << 64 | number.bits,
          static_cast<uint8_t>(number.head >> kDecimalScaleShift),
          (number.head >> kDecimalSignShift & 1) != 0};
}

/// The nearest number to `decimal`, or Unset if it is too large. `isInexact` says that further
/// digits, not all zero, were cut off; `decimal` must then have a digit more than fits.
Value nearestDecimal(Decimal decimal, bool isInexact);

/// The one form of a number that equal numbers share bit for bit.
Value canonicalDecimal(Value number);

// These fail if the result is too large. The divisor is not zero.
Value addDecimals(Value left, Value right);
Value subtractDecimals(Value left, Value right);
Value multiplyDecimals(Value left, Value right);
Value divideDecimals(Value left, Value right);

/// Rounds to a whole number; a half goes to the even one.
Value roundDecimal(Value number, Rounding rounding);

/// -1, 0 or 1 as `left` is less than, equal to or greater than `right`.
int compareDecimals(Value left, Value right);

} // namespace rock::rt
