// Arithmetic on the edition's numbers: Ints, with Doubles or with Decimals.
//
// Two Ints give an Int while the result is whole and in range. Everything else goes to the
// edition's own kind of number, and comes back as an Int if it can. That also disposes of -0.

#pragma once

#include "runtime/core/rules.h"
#include "runtime/number/decimal.h"

namespace rock::rt {

/// How two values compare. Not-a-number is unordered with everything.
enum class Order : int8_t { Less = -1, Equal = 0, Greater = 1, Unordered = 2 };

/// The order that the sign of a difference stands for.
constexpr Order orderOf(int difference) {
  return static_cast<Order>((difference > 0) - (difference < 0));
}

/// Whether the edition holds a whole number as an Int.
inline bool fitsInt(int64_t number) {
  return (number >= -kMaxExactInt && number <= kMaxExactInt) || rules().decimalNumbers;
}

/// An Int or a Double as a double.
inline double doubleIn(Value number) {
  return is(number, Tag::Int) ? static_cast<double>(intIn(number))
                              : std::bit_cast<double>(number.bits);
}

/// A double as an Int if it is one, and otherwise as a Double.
inline Value makeNumber(double number) {
  if (__builtin_fabs(number) <= static_cast<double>(kMaxExactInt)) {
    const auto whole = static_cast<int64_t>(number);
    if (static_cast<double>(whole) == number)
      return makeInt(whole);
  }
  return makeValue(Tag::Double, std::bit_cast<uint64_t>(number));
}

/// What Rockstar 1 computes from something that is no number.
inline constexpr Value kNotANumber = makeValue(Tag::Double, 0x7ff8000000000000);

/// Any value, with a number that could be an Int made one.
inline Value preferInt(Value value) {
  if (is(value, Tag::Double))
    return makeNumber(doubleIn(value));
  return is(value, Tag::Decimal) ? canonicalDecimal(value) : value;
}

/// Whether a number is zero.
inline bool isZero(Value number) {
  if (is(number, Tag::Double))
    return doubleIn(number) == 0;
  return number.bits == 0 && number.head >> kDecimalHighShift == 0;
}

/// The sum of two numbers.
inline Value addNumbers(Value left, Value right) {
  int64_t sum;
  if (areInts(left, right) && !__builtin_add_overflow(intIn(left), intIn(right), &sum) &&
      fitsInt(sum))
    return makeInt(sum);
  return rules().decimalNumbers ? addDecimals(left, right)
                                : makeNumber(doubleIn(left) + doubleIn(right));
}

/// The difference of two numbers.
inline Value subtractNumbers(Value left, Value right) {
  int64_t difference;
  if (areInts(left, right) && !__builtin_sub_overflow(intIn(left), intIn(right), &difference) &&
      fitsInt(difference))
    return makeInt(difference);
  return rules().decimalNumbers ? subtractDecimals(left, right)
                                : makeNumber(doubleIn(left) - doubleIn(right));
}

/// The product of two numbers.
inline Value multiplyNumbers(Value left, Value right) {
  int64_t product;
  if (areInts(left, right) && !__builtin_mul_overflow(intIn(left), intIn(right), &product) &&
      fitsInt(product))
    return makeInt(product);
  return rules().decimalNumbers ? multiplyDecimals(left, right)
                                : makeNumber(doubleIn(left) * doubleIn(right));
}

/// The quotient of two numbers. Fails if `right` is zero.
Value divideNumbers(Value left, Value right);

/// Rounds to a whole number. A half goes up among doubles, and to even among decimals.
Value roundNumber(Value number, Rounding rounding);

/// Compares two numbers.
inline Order compareNumbers(Value left, Value right) {
  if (areInts(left, right))
    return static_cast<Order>((intIn(left) > intIn(right)) - (intIn(left) < intIn(right)));
  if (rules().decimalNumbers)
    return static_cast<Order>(compareDecimals(left, right));
  const double first = doubleIn(left);
  const double second = doubleIn(right);
  if (first == second)
    return Order::Equal;
  return first < second ? Order::Less : first > second ? Order::Greater : Order::Unordered;
}

/// Whether a number is below zero.
inline bool isNegative(Value number) { return compareNumbers(number, makeInt(0)) == Order::Less; }

/// A number rounded to a count: zero if it is negative, and at most kMaxExactInt.
uint64_t countIn(Value number, Rounding rounding);

} // namespace rock::rt
