// The claims that one look at a value or an array can check.

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/claims/false_claim.h"
#include "runtime/core/error.h"
#include "runtime/operators/subscript.h"

namespace rock::rt {
namespace {

/// As printed RIR has it.
const char *nameOfTag(Value value) {
  static constexpr char kNames[][11] = {"int",  "null",   "bool",    "mysterious",
                                        "char", "double", "decimal", "unset",
                                        "word", "string", "array",   "function"};
  return tagOf(value) <= Tag::Function ? kNames[static_cast<size_t>(tagOf(value))] : "no tag";
}

bool liesAt(const void *first, uint64_t start) {
  return reinterpret_cast<uintptr_t>(first) == static_cast<uintptr_t>(start);
}

/// What is wrong with an access to a list, or null.
const char *faultOfAccess(const Array &list, uint64_t index, uint64_t start, uint64_t layout,
                          ListUse use) {
  const bool reads = use == ListUse::Read || use == ListUse::ReadItem;
  if ((reads ? list.layout : list.writeLayout) != layout)
    return "another layout";
  if (use == ListUse::Append ? index != list.length || index >= list.capacity
                             : index >= list.length)
    return "an index out of range";
  if (!liesAt(list.items, start))
    return "that the items have moved";
  return use == ListUse::ReadItem && is(storedItemAt(list, index), Tag::Unset) ? "a hole" : nullptr;
}

} // namespace

ROCK_CALL void rock_claim(uint64_t holds, const char *claim, Place place) {
  if (!holds)
    refute(claim, nullptr, place);
}

ROCK_CALL void rock_claim_tags(Value value, uint64_t tags, const char *claim, Place place) {
  if (is(value, Tag::Unset) && value.bits == kVacatedBits)
    refute("nothing reads a variable after 'vacate'", nullptr, place);
  if (tagOf(value) > Tag::Function || (tags >> static_cast<unsigned>(tagOf(value)) & 1) == 0)
    refute(claim, nameOfTag(value), place);
  if (hasShorterForm(value))
    refute("a string that can be a char or a word is one", nullptr, place);
}

ROCK_CALL void rock_claim_function(Value value, Value prototype, const char *claim, Place place) {
  // In a checking build no two functions share the String of their name.
  if (is(value, Tag::Function) &&
      objectIn<Closure>(value).name != objectIn<Closure>(prototype).name)
    refute(claim, "another function", place);
}

ROCK_CALL void rock_claim_replaced(Value array, Value key, uint64_t tags, const char *claim,
                                   Place place) {
  currentPlace = place;
  if (const Value old = storedAt(arrayIn(array), key); !is(old, Tag::Unset))
    rock_claim_tags(old, tags, claim, place);
}

ROCK_CALL void rock_claim_changeable(Value container, uint64_t allowed, const char *claim,
                                     Place place) {
  if (is(container, Tag::Array) && shapeOf(arrayIn(container)).isFrozen &&
      objectIn(container).references > allowed)
    refute(claim, nullptr, place);
}

ROCK_CALL void rock_claim_field(Value container, Value key, uint64_t slot, const char *claim,
                                Place place) {
  if (!is(container, Tag::Array))
    return;
  const Value *field = fieldFor(arrayIn(container), key);
  if (!field)
    refute(claim, "no such field", place);
  if (static_cast<uint64_t>(field - fieldsOf(arrayIn(container)).data()) != slot)
    refute(claim, "it in another slot", place);
}

ROCK_CALL void rock_claim_room(Value container, uint64_t fields, uint64_t room, const char *claim,
                               Place place) {
  if (!is(container, Tag::Array))
    return;
  const Array &array = arrayIn(container);
  const Shape &shape = shapeOf(array);
  if (shape.fieldCount != fields || shape.layout != kMixedLayout || shape.capacity < room)
    refute(claim, "another shape", place);
  for (size_t index = 0; index < room; ++index) {
    const Value held = fieldsOf(array).data()[shape.fieldCount + index];
    const Value item = index < array.length ? storedItemAt(array, index) : kUnset;
    if (!is(held, Tag::Unset) && (held.head != item.head || held.bits != item.bits))
      refute(claim, "something else there", place);
  }
}

ROCK_CALL void rock_claim_shape(Value container, uint64_t shape, const char *claim, Place place) {
  if (is(container, Tag::Array) &&
      arrayIn(container).shape - shape > (rock_shapes[shape].keys ? 0 : rock_shapes[shape].larger))
    refute(claim, "another shape", place);
}

ROCK_CALL void rock_claim_list(Value list, int64_t index, uint64_t start, uint64_t layout,
                               uint64_t use, const char *claim, Place place) {
  if (!is(list, Tag::Array))
    refute(claim, nameOfTag(list), place);
  if (const char *fault = faultOfAccess(arrayIn(list), static_cast<uint64_t>(index), start, layout,
                                        static_cast<ListUse>(use)))
    refute(claim, fault, place);
}

ROCK_CALL void rock_claim_text(Value text, int64_t index, uint64_t start, const char *claim,
                               Place place) {
  if (!is(text, Tag::String))
    refute(claim, nameOfTag(text), place);
  const String &string = objectIn<String>(text);
  if (string.isWide)
    refute(claim, "wide units", place);
  if (static_cast<uint64_t>(index) >= string.length)
    refute(claim, "an index out of range", place);
  if (!liesAt(string.units, start))
    refute(claim, "that the units have moved", place);
}

} // namespace rock::rt
