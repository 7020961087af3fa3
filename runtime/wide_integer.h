// The unsigned arithmetic behind decimals: products of 96-bit integers, and their division.
//
// Most targets have no instruction and no library routine to divide 128 bits, and where there is
// one it is slow. Division by a power of ten, which follows nearly every operation on fractions,
// multiplies by a reciprocal from a table instead (Barrett's method).

#pragma once

#include "runtime/bytes.h"

#include <array>
#include <bit>

namespace rock::rt {

/// An integer of 192 bits.
struct Uint192 {
  Uint128 low;
  uint64_t high = 0;
};

/// The result of a division.
struct Division {
  Uint128 quotient;
  Uint128 remainder;
};

/// The low 64 bits.
constexpr uint64_t lowLimb(Uint128 number) { return static_cast<uint64_t>(number); }

/// The high 64 bits.
constexpr uint64_t highLimb(Uint128 number) { return static_cast<uint64_t>(number >> 64); }

/// The number of bits up to the highest that is set.
constexpr unsigned widthOf(Uint192 number) {
  if (number.high != 0)
    return 128 + std::bit_width(number.high);
  const uint64_t middle = highLimb(number.low);
  return middle != 0 ? 64 + std::bit_width(middle) : std::bit_width(lowLimb(number.low));
}

inline bool operator<(Uint192 left, Uint192 right) {
  return left.high != right.high ? left.high < right.high : left.low < right.low;
}

inline Uint192 operator+(Uint192 left, Uint192 right) {
  const Uint128 low = left.low + right.low;
  return {low, left.high + right.high + (low < left.low)};
}

inline Uint192 operator-(Uint192 left, Uint192 right) {
  return {left.low - right.low, left.high - right.high - (left.low < right.low)};
}

/// `left * right >> 64`, less the product of the high limbs.
inline Uint128 crossProducts(Uint128 left, Uint128 right) {
  return Uint128{lowLimb(left)} * highLimb(right) + Uint128{highLimb(left)} * lowLimb(right) +
         highLimb(Uint128{lowLimb(left)} * lowLimb(right));
}

/// The product of two integers below 2^96.
inline Uint192 multiply96(Uint128 left, Uint128 right) {
  const Uint128 middle = crossProducts(left, right);
  return {middle << 64 | lowLimb(left) * lowLimb(right),
          highLimb(middle) + highLimb(left) * highLimb(right)};
}

/// A power of ten, and what dividing by it takes.
struct PowerOfTen {
  Uint128 value;
  Uint128 reciprocal; ///< 2^(shift + 128) / value, which is below 2^127.
  unsigned shift;
};

/// 10^0 to 10^30, the most digits that a product of decimals can have in excess.
inline constexpr auto kPowersOfTen = [] {
  std::array<PowerOfTen, 31> powers{{{1, 0, 0}}};
  for (size_t exponent = 1; exponent < powers.size(); ++exponent) {
    PowerOfTen &power = powers[exponent];
    power.value = powers[exponent - 1].value * 10;
    power.shift = widthOf({power.value}) - 2;
    Uint128 remainder = 1;
    for (unsigned bit = 0; bit < power.shift + 128; ++bit) {
      const bool fits = (remainder *= 2) >= power.value;
      power.reciprocal = power.reciprocal * 2 + fits;
      remainder -= fits ? power.value : 0;
    }
  }
  return powers;
}();

/// Divides by 10^`exponent`, from 1 to 30, where the quotient is below 2^120.
inline Division divideByPowerOfTen(Uint192 number, unsigned exponent) {
  const PowerOfTen &power = kPowersOfTen[exponent];
  const Uint128 top = number.low >> power.shift | Uint128{number.high} << (128 - power.shift);
  const Uint128 estimate = Uint128{highLimb(top)} * highLimb(power.reciprocal) +
                           highLimb(crossProducts(top, power.reciprocal));
  // The estimate is right or one too small, so the remainder fits in the low 128 bits.
  const Uint128 remainder = number.low - estimate * power.value;
  const bool isShort = remainder >= power.value;
  return {estimate + isShort, remainder - (isShort ? power.value : 0)};
}

/// Divides where the quotient is below 2^32.
inline Division divideStep(Uint128 dividend, Uint128 divisor) {
  if (dividend < divisor)
    return {0, dividend};
  if (highLimb(dividend) == 0)
    return {lowLimb(dividend) / lowLimb(divisor), lowLimb(dividend) % lowLimb(divisor)};
  // The leading bits give a quotient that is never too large, and at most a few too small.
  const unsigned shift = widthOf({dividend}) - 63;
  uint64_t quotient = lowLimb(dividend >> shift) / (lowLimb(divisor >> shift) + 1);
  Uint128 remainder = dividend - quotient * divisor;
  for (; remainder >= divisor; remainder -= divisor)
    ++quotient;
  return {quotient, remainder};
}

/// Divides two integers below 2^96.
inline Division divide96(Uint128 dividend, Uint128 divisor) {
  if (highLimb(dividend) == 0 || dividend >> 32 < divisor)
    return divideStep(dividend, divisor);
  Division result{0, 0};
  for (int shift = 64; shift >= 0; shift -= 32) {
    const auto digit = static_cast<uint32_t>(dividend >> shift);
    const Division step = divideStep(result.remainder << 32 | digit, divisor);
    result = {result.quotient << 32 | step.quotient, step.remainder};
  }
  return result;
}

} // namespace rock::rt
