// Whole quotients and remainders of products that need more than 64 bits, without decimals.
//
// A song gets them by dividing and turning down. The decimal quotient of D by m keeps as many
// digits as fit 96 bits, so it rounds up to the next whole number only if the remainder is within
// 5 * D / 2^96 of m. That never happens below 2^93.

#include "runtime/core/value.h"
#include "runtime/number/wide_integer.h"

#include <optional>

namespace rock::rt {
namespace {

constexpr uint64_t kNearlyWhole = 5;

Division divideByLimb(Uint128 dividend, uint64_t divisor) {
#ifdef __x86_64__
  if (highLimb(dividend) < divisor) {
    uint64_t quotient = lowLimb(dividend);
    uint64_t remainder = highLimb(dividend);
    asm("divq %2" : "+a"(quotient), "+d"(remainder) : "r"(divisor) : "cc");
    return {quotient, remainder};
  }
#endif
  return divide96(dividend, divisor);
}

/// The quotient is in two's complement.
std::optional<Division> divideDown(Uint128 dividend, uint64_t divisor) {
  const bool isNegative = dividend >> 127;
  // The complement of a negative number is not negative, and mirrors it around -1/2.
  const Uint128 mirror = isNegative ? ~Uint128{0} : 0;
  const Uint128 magnitude = dividend ^ mirror;
  // The product before a sum, and the quotient multiplied back, differ by less than 64 bits.
  if ((magnitude + (Uint128{1} << 64)) >> 96 != 0)
    return std::nullopt;
  const Division parts = divideByLimb(magnitude, divisor);
  const uint64_t remainder = lowLimb(parts.remainder ^ mirror) + (isNegative ? divisor : 0);
  if (magnitude >> kExactDividendBits != 0 && remainder != 0 && divisor - remainder <= kNearlyWhole)
    return std::nullopt;
  return Division{parts.quotient ^ mirror, remainder};
}

/// The remainder has the sign of the divisor.
std::optional<Division> divideDown(uint64_t low, uint64_t high, int64_t divisor) {
  const bool isNegative = divisor < 0;
  std::optional<Division> parts = divideDown(negatedIf(isNegative, Uint128{high} << 64 | low),
                                             lowLimb(negatedIf(isNegative, divisor)));
  if (parts)
    parts->remainder = negatedIf(isNegative, parts->remainder);
  return parts;
}

} // namespace

ROCK_CALL Value rock_wide_quotient(uint64_t low, uint64_t high, int64_t divisor) {
  const std::optional<Division> parts = divideDown(low, high, divisor);
  const bool fits = parts && highLimb(parts->quotient + (Uint128{1} << 63)) == 0;
  return fits ? makeValue(Tag::Int, lowLimb(parts->quotient)) : kUnset;
}

ROCK_CALL Value rock_wide_remainder(uint64_t low, uint64_t high, int64_t divisor) {
  const std::optional<Division> parts = divideDown(low, high, divisor);
  return parts ? makeValue(Tag::Int, lowLimb(parts->remainder)) : kUnset;
}

} // namespace rock::rt
