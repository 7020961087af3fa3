#include "runtime/number/decimal.h"

#include "runtime/core/error.h"

#include <algorithm>

namespace rock::rt {
namespace {

constexpr unsigned kMagnitudeBits = 96;

bool fitsMagnitude(Uint128 magnitude) { return magnitude >> kMagnitudeBits == 0; }

Value encodeAsDecimal(Decimal decimal) {
  ROCK_INVARIANT(fitsMagnitude(decimal.magnitude) && decimal.scale <= kMaxScale, "it fits");
  return {static_cast<uint64_t>(Tag::Decimal) | uint64_t{decimal.scale} << kDecimalScaleShift |
              uint64_t{decimal.isNegative} << kDecimalSignShift |
              highLimb(decimal.magnitude) << kDecimalHighShift,
          lowLimb(decimal.magnitude)};
}

Value encodeDecimal(Decimal decimal) {
  if (decimal.scale > 0 || decimal.magnitude > Uint128{INT64_MAX} + decimal.isNegative)
    return encodeAsDecimal(decimal);
  return makeValue(Tag::Int, lowLimb(negatedIf(decimal.isNegative, decimal.magnitude)));
}

[[gnu::noinline]] Value packPerhapsWhole(Uint128 magnitude, unsigned scale, bool isNegative) {
  if (scale > 0) {
    const Division parts = divideByPowerOfTen({magnitude}, scale);
    if (parts.remainder == 0)
      return encodeDecimal({parts.quotient, 0, isNegative});
  }
  return encodeDecimal({magnitude, scale, isNegative});
}

/// The value of a decimal that fits.
[[gnu::always_inline]] inline Value packDecimal(Decimal decimal) {
  // A multiple of 10^scale is one of 2^scale, which few fractions are.
  if ((lowLimb(decimal.magnitude) & ((uint64_t{1} << decimal.scale) - 1)) == 0)
    return packPerhapsWhole(decimal.magnitude, decimal.scale, decimal.isNegative);
  return encodeAsDecimal(decimal);
}

/// The quotient of a division by 10^`exponent`, rounded half to even.
Uint128 nearestQuotient(Division parts, unsigned exponent, bool isInexact) {
  const bool tieGoesUp = isInexact | (lowLimb(parts.quotient) & 1);
  return parts.quotient + (2 * parts.remainder + tieGoesUp > kPowersOfTen[exponent].value);
}

/// How many digits a result of this many bits has to lose, or one fewer.
unsigned excessDigits(unsigned width, unsigned scale) {
  // 1233 / 4096 is just under log10(2).
  const unsigned tooLong =
      width > kMagnitudeBits ? ((width - kMagnitudeBits - 1) * 1233 >> 12) + 1 : 0;
  return std::max(tooLong, std::max(scale, kMaxScale) - kMaxScale);
}

/// Drops the fewest digits that make a result fit. Gives Unset if that is more than the fraction.
[[gnu::always_inline]] inline Value fitDecimal(Uint192 magnitude, unsigned scale, bool isNegative,
                                               bool isInexact) {
  if (magnitude.high == 0 && fitsMagnitude(magnitude.low) && scale <= kMaxScale)
    return packDecimal({magnitude.low, scale, isNegative});
  for (unsigned digits = excessDigits(widthOf(magnitude), scale); digits <= scale; ++digits) {
    const Uint128 rounded =
        nearestQuotient(divideByPowerOfTen(magnitude, digits), digits, isInexact);
    if (fitsMagnitude(rounded))
      return packDecimal({rounded, scale - digits, isNegative});
  }
  return kUnset;
}

Value orOverflow(Value result, Value left, Value right) {
  if (is(result, Tag::Unset))
    failOnOverflow(left, right);
  return result;
}

/// The magnitude of a decimal at a scale no smaller than its own.
Uint192 magnitudeAt(Decimal decimal, unsigned scale) {
  if (scale == decimal.scale)
    return {decimal.magnitude};
  return multiply96(decimal.magnitude, kPowersOfTen[scale - decimal.scale].value);
}

[[gnu::always_inline]] inline Value sumOf(Decimal left, Decimal right) {
  const unsigned scale = std::max(left.scale, right.scale);
  const Uint192 first = magnitudeAt(left, scale);
  const Uint192 second = magnitudeAt(right, scale);
  const bool secondLeads = first < second;
  const Uint192 sum = left.isNegative == right.isNegative ? first + second
                      : secondLeads                       ? second - first
                                                          : first - second;
  return fitDecimal(sum, scale, secondLeads ? right.isNegative : left.isNegative, false);
}

/// Gives Unset if it is too large.
[[gnu::noinline]] Value fitProduct(Uint128 low, uint64_t high, unsigned scale, bool isNegative) {
  const Uint192 product{low, high};
  const unsigned digits = excessDigits(widthOf(product), scale);
  if (digits >= kLeastEstimatedExponent && digits <= scale)
    if (const Uint128 rounded = estimateNearestQuotient(product, digits); fitsMagnitude(rounded))
      return packDecimal({rounded, scale - digits, isNegative});
  return fitDecimal(product, scale, isNegative, false);
}

/// Only such a product can be too large, so no other has to keep its factors for the error.
[[gnu::noinline]] Value multiplyFewPlaces(Value left, Value right) {
  const Decimal first = decimalIn(left);
  const Decimal second = decimalIn(right);
  const Uint192 product = multiply96(first.magnitude, second.magnitude);
  const unsigned scale = first.scale + second.scale;
  const bool isNegative = first.isNegative != second.isNegative;
  if (product.high == 0 && fitsMagnitude(product.low))
    return packDecimal({product.low, scale, isNegative});
  return orOverflow(fitProduct(product.low, product.high, scale, isNegative), left, right);
}

[[gnu::noinline]] Value addAcrossScales(Value left, Value right, bool negatesRight) {
  Decimal second = decimalIn(right);
  second.isNegative ^= negatesRight;
  return orOverflow(sumOf(decimalIn(left), second), left, right);
}

/// Adds directly where the scales agree and nothing has to be rounded, as is usual.
[[gnu::always_inline]] inline Value addOrSubtract(Value left, Value right, bool negatesRight) {
  const Decimal first = decimalIn(left);
  const Decimal second = decimalIn(right);
  if (first.scale == second.scale) {
    const bool signsDiffer = first.isNegative ^ second.isNegative ^ negatesRight;
    const Uint128 sum = first.magnitude + negatedIf(signsDiffer, second.magnitude);
    const bool changesSign = sum >> 127;
    const Uint128 magnitude = negatedIf(changesSign, sum);
    if (fitsMagnitude(magnitude))
      return packDecimal({magnitude, first.scale, first.isNegative != changesSign});
  }
  return addAcrossScales(left, right, negatesRight);
}

int signOf(Decimal decimal) { return decimal.magnitude == 0 ? 0 : decimal.isNegative ? -1 : 1; }

} // namespace

Value nearestDecimal(Decimal decimal, bool isInexact) {
  return fitDecimal({decimal.magnitude}, decimal.scale, decimal.isNegative, isInexact);
}

Value canonicalDecimal(Value number) {
  Decimal decimal = decimalIn(number);
  for (; decimal.scale > 0; --decimal.scale) {
    const Division parts = divideByPowerOfTen({decimal.magnitude}, 1);
    if (parts.remainder != 0)
      break;
    decimal.magnitude = parts.quotient;
  }
  return encodeDecimal(decimal);
}

Value addDecimals(Value left, Value right) { return addOrSubtract(left, right, false); }

Value subtractDecimals(Value left, Value right) { return addOrSubtract(left, right, true); }

Value multiplyDecimals(Value left, Value right) {
  // The head of an Int is zero.
  const unsigned scale = static_cast<uint8_t>((left.head + right.head) >> kDecimalScaleShift);
  if (scale <= kMaxScale)
    return multiplyFewPlaces(left, right);
  const Decimal first = decimalIn(left);
  const Decimal second = decimalIn(right);
  const Uint192 product = multiply96(first.magnitude, second.magnitude);
  const bool isNegative = first.isNegative != second.isNegative;
  if (scale >= kMaxScale + kLeastEstimatedExponent) {
    // Long fractions below eight, as most are, keep every place, so the width need not be found.
    const Uint128 rounded = estimateNearestQuotient(product, scale - kMaxScale);
    if (fitsMagnitude(rounded))
      return packDecimal({rounded, kMaxScale, isNegative});
  }
  return fitProduct(product.low, product.high, scale, isNegative);
}

Value divideDecimals(Value left, Value right) {
  constexpr int kDigitsPerStep = 9;
  constexpr int kScaleToRoundFrom = kMaxScale + 1;
  const Decimal dividend = decimalIn(left);
  const Decimal divisor = decimalIn(right);
  int scale = static_cast<int>(dividend.scale) - static_cast<int>(divisor.scale);
  Division parts = divide96(dividend.magnitude, divisor.magnitude);
  // Long division, until it comes out even or there is a digit to round by.
  while ((parts.remainder != 0 || scale < 0) && scale < kScaleToRoundFrom &&
         fitsMagnitude(parts.quotient)) {
    const int digits = std::min(kDigitsPerStep, kScaleToRoundFrom - scale);
    const uint64_t factor = lowLimb(kPowersOfTen[digits].value);
    const Division step = divideStep(parts.remainder * factor, divisor.magnitude);
    parts = {parts.quotient * factor + step.quotient, step.remainder};
    scale += digits;
  }
  const Decimal quotient{parts.quotient, static_cast<unsigned>(scale),
                         dividend.isNegative != divisor.isNegative};
  return orOverflow(scale < 0 ? kUnset : nearestDecimal(quotient, parts.remainder != 0), left,
                    right);
}

Value roundDecimal(Value number, Rounding rounding) {
  const Decimal decimal = decimalIn(number);
  if (decimal.scale == 0)
    return encodeDecimal(decimal);
  const Division parts = divideByPowerOfTen({decimal.magnitude}, decimal.scale);
  const bool leavesZero = rounding == (decimal.isNegative ? Rounding::Down : Rounding::Up);
  const Uint128 whole = rounding == Rounding::Nearest
                            ? nearestQuotient(parts, decimal.scale, false)
                            : parts.quotient + (leavesZero && parts.remainder != 0);
  return encodeDecimal({whole, 0, decimal.isNegative});
}

int compareDecimals(Value left, Value right) {
  const Decimal first = decimalIn(left);
  const Decimal second = decimalIn(right);
  const int sign = signOf(first);
  if (sign != signOf(second))
    return sign > signOf(second) ? 1 : -1;
  const unsigned scale = std::max(first.scale, second.scale);
  const Uint192 firstMagnitude = magnitudeAt(first, scale);
  const Uint192 secondMagnitude = magnitudeAt(second, scale);
  return sign * ((secondMagnitude < firstMagnitude) - (firstMagnitude < secondMagnitude));
}

} // namespace rock::rt
