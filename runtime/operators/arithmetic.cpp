// The arithmetic operators on values of any type. Each entry point deals with two numbers itself,
// and leaves every other pair to a function that holds the editions' rules for it.

#include "runtime/core/error.h"
#include "runtime/io/show.h"
#include "runtime/number/number.h"
#include "runtime/operators/array_arithmetic.h"
#include "runtime/operators/coercion.h"
#include "runtime/text/string_object.h"
#include "runtime/text/text_arithmetic.h"
#include "runtime/text/unicode.h"

#include <utility>

namespace rock::rt {
namespace {

bool areNumbers(Value left, Value right) { return isNumber(left) && isNumber(right); }

bool areNumeric(Value left, Value right) { return isNumeric(left) && isNumeric(right); }

Value absolute(Value number) {
  return isNegative(number) ? subtractNumbers(makeInt(0), number) : number;
}

/// The units that a value prints as, as the payload of a Word, or zero if they are none or many.
uint64_t wordFor(Value value) {
  constexpr uint64_t kLongestNumber = 9'999'999;
  if (!is(value, Tag::Int))
    return is(value, Tag::Word) || (is(value, Tag::Char) && value.bits <= kMaxNarrowUnit)
               ? value.bits
               : 0;
  uint64_t rest = intIn(value) < 0 ? 0 - value.bits : value.bits;
  if (rest > kLongestNumber)
    return 0;
  uint64_t word = 0;
  do
    word = word << 8 | ('0' + rest % 10);
  while ((rest /= 10) != 0);
  return intIn(value) < 0 ? word << 8 | '-' : word;
}

[[gnu::noinline]] Value appendAnyValue(Value left, Value right) {
  if (!is(right, Tag::String))
    return append(left, TextOf(right));
  if (!isWorthPrepending(textIn(left).length, objectIn<String>(right)))
    return append(left, textIn(right));
  const Value sum = prepend(textIn(left), objectIn<String>(right));
  release(left);
  return sum;
}

[[gnu::noinline]] Value addToText(Value left, Value right) {
  if (isEmptyString(right))
    return left;
  if (isEmptyString(left) && isText(right))
    return retain(right);
  const uint64_t word = wordFor(right);
  return word != 0 ? appendWord(left, word) : appendAnyValue(left, right);
}

[[gnu::noinline]] Value addMixed(Value left, Value right) {
  if (const uint64_t digits = isText(right) ? wordFor(left) : 0; digits != 0)
    return addToText(stringOfBytes(digits), right);
  if (is(left, Tag::Array) && !isNumber(right) && rules().totalOperators)
    return addToArray(left, right);
  const Value sum = areNumeric(left, right)  ? addNumbers(numberIn(left), numberIn(right))
                    : is(right, Tag::String) ? prepend(TextOf(left), objectIn<String>(right))
                                             : concatenate(TextOf(left), TextOf(right));
  release(left);
  return sum;
}

[[gnu::noinline]] Value subtractMixed(Value left, Value right) {
  if (!rules().totalOperators)
    return subtractNumbers(looseNumberIn(left), looseNumberIn(right));
  if (is(left, Tag::Array))
    return subtractFromArray(left, right);
  if (areNumeric(left, right))
    return subtractNumbers(numberIn(left), numberIn(right));
  return removeSuffix(isText(left) ? retain(left) : makeString(TextOf(left)), TextOf(right));
}

/// Rockstar 2 takes part of a string for a fraction, and reverses it for a negative number.
Value multiplyText(Text text, Value factor) {
  const Value length = makeInt(text.length);
  if (!rules().totalOperators) {
    const Value times = makeValue(Tag::Int, countIn(factor, Rounding::Down));
    return repeatText(text, countIn(multiplyNumbers(length, times), Rounding::Down), false);
  }
  return repeatText(text, countIn(multiplyNumbers(length, absolute(factor)), Rounding::Up),
                    isNegative(factor));
}

/// The number that a value multiplies by, or Unset.
Value factorIn(Value value) {
  if (!rules().totalOperators) {
    if (is(value, Tag::Bool))
      return kUnset;
    if (is(value, Tag::Mysterious))
      return makeInt(0);
  }
  return isNumeric(value) ? numberIn(value) : kUnset;
}

[[gnu::noinline]] Value multiplyMixed(Value left, Value right) {
  if (isText(left) && isText(right))
    return rules().totalOperators ? interleave(textIn(left), textIn(right)) : kMysterious;
  if (isText(right))
    std::swap(left, right);
  const Value factor = factorIn(right);
  if (is(factor, Tag::Unset))
    return kMysterious;
  if (isText(left))
    return multiplyText(textIn(left), factor);
  const Value other = factorIn(left);
  return is(other, Tag::Unset) ? kMysterious : multiplyNumbers(other, factor);
}

[[gnu::noinline]] Value divideMixed(Value left, Value right) {
  const bool isTotal = rules().totalOperators;
  if (isTotal && isText(right))
    return makeInt(countOccurrences(TextOf(left), textIn(right)));
  if (isTotal && (!isNumeric(right) || !(isNumeric(left) || isText(left))))
    failOnType("cannot divide % by %", left, right);
  const Value divisor = operandNumberIn(right);
  if (isZero(divisor))
    failOnZeroDivisor(left, right);
  if (!isTotal || !isText(left))
    return divideNumbers(operandNumberIn(left), divisor);
  const Value length = divideNumbers(makeInt(textIn(left).length), absolute(divisor));
  return repeatText(textIn(left), countIn(length, Rounding::Up), isNegative(divisor));
}

Value turnText(Text text, Rounding rounding) {
  if (rounding == Rounding::Nearest)
    return repeatText(text, text.length, true);
  return rounding == Rounding::Up ? toUpperCase(text) : toLowerCase(text);
}

Value turn(Value value, Rounding rounding, Place place) {
  if (isNumber(value))
    return roundNumber(value, rounding);
  currentPlace = place;
  if (isText(value) && rules().totalOperators)
    return turnText(textIn(value), rounding);
  const Value number = operandNumberIn(value);
  if (is(number, Tag::Unset))
    failOnType("cannot turn %", value);
  return roundNumber(number, rounding);
}

} // namespace

ROCK_CALL Value rock_add(Value left, Value right, Place place) {
  currentPlace = place;
  if (areNumbers(left, right))
    return addNumbers(left, right);
  return isText(left) ? addToText(left, right) : addMixed(left, right);
}

ROCK_CALL Value rock_subtract(Value left, Value right, Place place) {
  currentPlace = place;
  return areNumbers(left, right) ? subtractNumbers(left, right) : subtractMixed(left, right);
}

ROCK_CALL Value rock_multiply(Value left, Value right, Place place) {
  currentPlace = place;
  return areNumbers(left, right) ? multiplyNumbers(left, right) : multiplyMixed(left, right);
}

ROCK_CALL Value rock_divide(Value left, Value right, Place place) {
  currentPlace = place;
  return areNumbers(left, right) ? divideNumbers(left, right) : divideMixed(left, right);
}

ROCK_CALL Value rock_increment(Value value, Value steps, Place place) {
  currentPlace = place;
  if (isNumber(value))
    return addNumbers(value, steps);
  if (is(value, Tag::Bool))
    return makeBool((value.bits ^ steps.bits) & 1);
  if (is(value, Tag::Null))
    return steps;
  if (is(value, Tag::Array))
    return addNumbers(numberIn(value), steps);
  if (rules().totalOperators && isText(value) && textIn(value).length == 0)
    return steps;
  failOnType(intIn(steps) < 0 ? "cannot knock % down" : "cannot build % up", value, kUnset,
             isText(value) && !rules().lacksCast
                 ? "input is text, even if it is all digits: 'Cast ... with 10' makes it a number"
                 : nullptr);
}

ROCK_CALL Value rock_turn_up(Value value, Place place) { return turn(value, Rounding::Up, place); }

ROCK_CALL Value rock_turn_down(Value value, Place place) {
  return turn(value, Rounding::Down, place);
}

ROCK_CALL Value rock_turn_around(Value value, Place place) {
  return turn(value, Rounding::Nearest, place);
}

} // namespace rock::rt
