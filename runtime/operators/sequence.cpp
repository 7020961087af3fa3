// Going through a value piece by piece: the two `for` loops, and rolling and popping strings.

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/number/number.h"
#include "runtime/operators/coercion.h"
#include "runtime/text/string_object.h"

namespace rock::rt {
namespace {

/// How many characters can be rolled or popped from a value that is no array.
uint32_t charactersIn(Value whole) { return isText(whole) ? textIn(whole).length : 0; }

Value characterAt(Value whole, uint64_t index) {
  if (index >= charactersIn(whole))
    return !isText(whole) && rules().totalOperators ? kNull : kMysterious;
  return makeChar(textIn(whole)[static_cast<size_t>(index)]);
}

Value withoutOneCharacter(Value whole, uint32_t start, Place place) {
  currentPlace = place;
  const uint32_t length = charactersIn(whole);
  return length == 0 ? whole : substring(whole, start, length - 1);
}

/// No entry is ever removed, so one that a loop has counted is still there.
KeyedEntries::Entry entryAt(Value source, Value index) {
  const Array &array = arrayIn(source);
  if (array.object.room >= kFirstOrder)
    return KeyedEntries(array)[static_cast<size_t>(index.bits)];
  // Nothing but fields, in the order of their slots.
  uint64_t earlier = index.bits;
  for (size_t slot = 0;; ++slot)
    if (Value &field = fieldsOf(array)[slot]; !is(field, Tag::Unset) && earlier-- == 0)
      return {shapeOf(array).keys[slot], field};
}

} // namespace

ROCK_CALL Value rock_first(Value whole, Place /*place*/) { return characterAt(whole, 0); }

ROCK_CALL Value rock_last(Value whole, Place /*place*/) {
  return characterAt(whole, uint64_t{charactersIn(whole)} - 1);
}

ROCK_CALL Value rock_without_first(Value whole, Place place) {
  return withoutOneCharacter(whole, 1, place);
}

ROCK_CALL Value rock_without_last(Value whole, Place place) {
  return withoutOneCharacter(whole, 0, place);
}

ROCK_CALL Value rock_item_count(Value source, Place place) {
  if (isText(source))
    return makeInt(charactersIn(source));
  currentPlace = place;
  if (!isNumeric(source))
    failOnType("cannot loop over %", source);
  return makeValue(Tag::Int, countIn(numberIn(source), Rounding::Down));
}

ROCK_CALL Value rock_item_at(Value source, Value index, Place /*place*/) {
  if (is(source, Tag::Array))
    return itemAt(arrayIn(source), index.bits);
  return isText(source) ? characterAt(source, index.bits) : index;
}

ROCK_CALL Value rock_entry_count(Value source, Place place) {
  currentPlace = place;
  if (!is(source, Tag::Array))
    failOnType("cannot loop over the keys of %: it is not an array", source);
  return makeValue(Tag::Int, KeyedEntries(arrayIn(source)).size());
}

ROCK_CALL Value rock_entry_key(Value source, Value index, Place /*place*/) {
  return entryAt(source, index).key;
}

ROCK_CALL Value rock_entry_value(Value source, Value index, Place /*place*/) {
  return entryAt(source, index).value;
}

} // namespace rock::rt
