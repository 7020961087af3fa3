#include "runtime/number/number.h"

#include "runtime/core/error.h"

namespace rock::rt {
namespace {

double roundDouble(double number, Rounding rounding) {
  const double below = __builtin_floor(number);
  switch (rounding) {
  case Rounding::Down:
    break;
  case Rounding::Up:
    return __builtin_ceil(number);
  case Rounding::Nearest:
    return number - below >= 0.5 ? below + 1 : below;
  case Rounding::TowardsZero:
    return __builtin_trunc(number);
  }
  return below;
}

} // namespace

Value divideNumbers(Value left, Value right) {
  if (isZero(right))
    failOnZeroDivisor(left, right);
  if (!rules().decimalNumbers)
    return makeNumber(doubleIn(left) / doubleIn(right));
  if (areInts(left, right) && intIn(right) > 0 && intIn(left) % intIn(right) == 0)
    return makeInt(intIn(left) / intIn(right));
  return divideDecimals(left, right);
}

Value roundNumber(Value number, Rounding rounding) {
  if (is(number, Tag::Double))
    return makeNumber(roundDouble(doubleIn(number), rounding));
  return is(number, Tag::Int) ? number : roundDecimal(number, rounding);
}

ROCK_CALL Value rock_prefer_int(Value value, Place /*place*/) { return preferInt(value); }

uint64_t countIn(Value number, Rounding rounding) {
  if (compareNumbers(number, makeInt(0)) != Order::Greater)
    return 0;
  if (compareNumbers(number, makeInt(kMaxExactInt)) == Order::Greater)
    return kMaxExactInt;
  return roundNumber(number, rounding).bits;
}

} // namespace rock::rt
