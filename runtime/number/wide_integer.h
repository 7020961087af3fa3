// The unsigned arithmetic behind decimals: products of 96-bit integers, and their division.
//
// Most targets have no instruction and no library routine to divide 128 bits, and where there is
// one it is slow. Division by a power of ten, which follows nearly every operation on fractions,
// multiplies by a reciprocal from a table instead (Barrett's method).

#pragma once

#include "runtime/core/bytes.h"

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

/// The number or its two's complement, without a branch, since signs are hard to predict.
constexpr Uint128 negatedIf(bool isNegated, Uint128 number) {
  const uint64_t mask = 0 - uint64_t{isNegated};
  return (number ^ (Uint128{mask} << 64 | mask)) + isNegated;
}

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

/// 2^`exponent` / `divisor`, a bit at a time, for tables.
constexpr Uint128 powerOfTwoOver(unsigned exponent, Uint128 divisor) {
  Division parts{0, 1};
  while (exponent-- > 0) {
    const bool fits = 2 * parts.remainder >= divisor;
    parts = {2 * parts.quotient + fits, 2 * parts.remainder - (fits ? divisor : 0)};
  }
  return parts.quotient;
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
    power.reciprocal = powerOfTwoOver(power.shift + 128, power.value);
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

/// `estimateNearestQuotient` takes exponents from here up, as products of long fractions need.
inline constexpr unsigned kLeastEstimatedExponent = 25;

/// The binary places that an estimate has beyond the quotient.
inline constexpr unsigned kGuardBits = 16;

/// 2^(192 + kGuardBits) / 10^exponent, from kLeastEstimatedExponent up.
inline constexpr auto kGuardedReciprocals = [] {
  std::array<Uint128, kPowersOfTen.size() - kLeastEstimatedExponent> reciprocals{};
  for (size_t index = 0; index < reciprocals.size(); ++index)
    reciprocals[index] =
        powerOfTwoOver(192 + kGuardBits, kPowersOfTen[kLeastEstimatedExponent + index].value);
  return reciprocals;
}();

/// The whole number nearest to `number` / 10^`exponent`, found without computing a remainder. Gives
/// all ones in the rare case that the quotient is too near a half to tell.
inline Uint128 estimateNearestQuotient(Uint192 number, unsigned exponent) {
  // The limbs and products that are left out make the estimate less than this much too small.
  constexpr uint64_t kError = 5;
  constexpr uint64_t kOne = uint64_t{1} << kGuardBits;
  const Uint128 reciprocal = kGuardedReciprocals[exponent - kLeastEstimatedExponent];
  const Uint128 cross = Uint128{number.high} * lowLimb(reciprocal);
  const Uint128 estimate = Uint128{number.high} * highLimb(reciprocal) + highLimb(cross) +
                           highLimb(Uint128{highLimb(number.low)} * highLimb(reciprocal)) +
                           kOne / 2;
  if ((lowLimb(estimate) + kError) % kOne <= kError) [[unlikely]]
    return ~Uint128{0};
  return estimate >> kGuardBits;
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
