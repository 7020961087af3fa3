#include "runtime/operators/coercion.h"

#include "runtime/array/entries.h"
#include "runtime/number/number.h"
#include "runtime/number/number_parse.h"

namespace rock::rt {

bool isTruthy(Value value) {
  switch (tagOf(value)) {
  case Tag::Char:
  case Tag::Function:
    return true;
  case Tag::Double:
    return doubleIn(value) < 0 || doubleIn(value) > 0;
  case Tag::Decimal:
    return !isZero(value);
  case Tag::Word:
  case Tag::String:
    return textIn(value).length > 0 || rules().everyStringIsTruthy;
  case Tag::Array:
    return arrayIn(value).length > 0 ||
           (rules().totalOperators && KeyedEntries(arrayIn(value)).size() > 0);
  default:
    return value.bits != 0;
  }
}

Value looseNumberIn(Value value) {
  if (isNumeric(value))
    return numberIn(value);
  if (!isText(value))
    return kNotANumber;
  const Value number = parseNumber(textIn(value));
  if (is(number, Tag::Unset))
    return isBlank(textIn(value)) ? makeInt(0) : kNotANumber;
  return number;
}

Value operandNumberIn(Value value) {
  if (!rules().totalOperators)
    return looseNumberIn(value);
  return isNumeric(value) ? numberIn(value) : kUnset;
}

ROCK_CALL Value rock_truthy(Value value, Place /*place*/) { return makeBool(isTruthy(value)); }

} // namespace rock::rt
