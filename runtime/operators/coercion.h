// What a value counts as where a truth or a number is wanted.

#pragma once

#include "runtime/core/value.h"

namespace rock::rt {

/// Whether a value passes a test.
bool isTruthy(Value value);

/// Whether a value has a number of its own: it is one, null, a boolean or an array.
constexpr bool isNumeric(Value value) {
  return isNumber(value) || is(value, Tag::Null) || is(value, Tag::Bool) || is(value, Tag::Array);
}

/// The number of a numeric value; for an array, the length of its list.
inline Value numberIn(Value value) {
  if (is(value, Tag::Array))
    return makeValue(Tag::Int, objectIn<Array>(value).length);
  return isNumber(value) ? value : makeValue(Tag::Int, value.bits);
}

/// Any value as a number in Rockstar 1, which follows JavaScript: a string is read, a blank one is
/// zero, and what has no number is not-a-number.
Value looseNumberIn(Value value);

/// The number of a value that is numeric, or in Rockstar 1 of any value. Otherwise Unset.
Value operandNumberIn(Value value);

} // namespace rock::rt
