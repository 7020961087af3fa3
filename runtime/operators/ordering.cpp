// The four comparisons that put values in order.

#include "runtime/core/error.h"
#include "runtime/io/show.h"
#include "runtime/number/number.h"
#include "runtime/operators/coercion.h"

namespace rock::rt {
namespace {

/// Whether Rockstar 1 refuses to order a boolean with `other`.
bool isBooleanBeside(Value value, Value other) {
  return is(value, Tag::Bool) && (is(other, Tag::Bool) || isNumber(other));
}

[[gnu::noinline]] Order compareMixed(Value left, Value right, Place place) {
  currentPlace = place;
  const bool isTotal = rules().totalOperators;
  if (isTotal && (isText(left) || isText(right)))
    return orderOf(compareText(TextOf(left), TextOf(right)));
  if (isTotal ? !isNumeric(left) || !isNumeric(right)
              : isBooleanBeside(left, right) || isBooleanBeside(right, left))
    failOnType("cannot put % and % in order", left, right);
  return compareNumbers(operandNumberIn(left), operandNumberIn(right));
}

[[gnu::noinline]] Order compareValues(Value left, Value right, Place place) {
  if (isNumber(left) && isNumber(right))
    return compareNumbers(left, right);
  if (isText(left) && isText(right))
    return orderOf(compareText(textIn(left), textIn(right)));
  return compareMixed(left, right, place);
}

} // namespace

ROCK_CALL Value rock_less(Value left, Value right, Place place) {
  return makeBool(compareValues(left, right, place) == Order::Less);
}

ROCK_CALL Value rock_at_most(Value left, Value right, Place place) {
  const Order order = compareValues(left, right, place);
  return makeBool(order == Order::Less || order == Order::Equal);
}

ROCK_CALL Value rock_greater(Value left, Value right, Place place) {
  return makeBool(compareValues(left, right, place) == Order::Greater);
}

ROCK_CALL Value rock_at_least(Value left, Value right, Place place) {
  const Order order = compareValues(left, right, place);
  return makeBool(order == Order::Greater || order == Order::Equal);
}

} // namespace rock::rt
