// Making, testing and counting values. runtime/abi.h explains their representation.

#pragma once

#include "runtime/abi.h"
#include "runtime/core/invariant.h"

#include <type_traits>

namespace rock::rt {

/// The value with a tag and a second word.
constexpr Value makeValue(Tag tag, uint64_t bits) { return {static_cast<uint64_t>(tag), bits}; }

/// A whole number, which the caller knows to be in the edition's range for an Int.
constexpr Value makeInt(int64_t number) {
  return makeValue(Tag::Int, static_cast<uint64_t>(number));
}

/// `true` or `false`.
constexpr Value makeBool(bool truth) { return makeValue(Tag::Bool, truth); }

/// The string of one unit.
constexpr Value makeChar(uint16_t unit) { return makeValue(Tag::Char, unit); }

/// The value that points to a String, an Array or a Closure.
template <typename T> Value valueOf(const T &object) {
  constexpr Tag kTag = std::is_base_of_v<String, T>  ? Tag::String
                       : std::is_base_of_v<Array, T> ? Tag::Array
                                                     : Tag::Function;
  return makeValue(kTag, reinterpret_cast<uintptr_t>(&object));
}

/// The values that have no payload.
inline constexpr Value kNull = makeValue(Tag::Null, 0);
inline constexpr Value kMysterious = makeValue(Tag::Mysterious, 0);
inline constexpr Value kUnset = makeValue(Tag::Unset, 0);

/// The type of a value.
constexpr Tag tagOf(Value value) { return static_cast<Tag>(value.head & 0xff); }

/// Whether a value has this type.
constexpr bool is(Value value, Tag tag) {
  return tag == Tag::Decimal ? tagOf(value) == tag : value.head == static_cast<uint64_t>(tag);
}

/// Whether both values are Ints.
constexpr bool areInts(Value left, Value right) { return (left.head | right.head) == 0; }

/// Whether a value is an Int, a Double or a Decimal.
constexpr bool isNumber(Value value) {
  constexpr auto bitFor = [](Tag tag) { return 1U << static_cast<unsigned>(tag); };
  return bitFor(tagOf(value)) & (bitFor(Tag::Int) | bitFor(Tag::Double) | bitFor(Tag::Decimal));
}

/// Whether a value is a String, a Word or a Char.
constexpr bool isText(Value value) {
  return is(value, Tag::String) || is(value, Tag::Word) || is(value, Tag::Char);
}

/// Whether a value points to an Object.
constexpr bool isOnHeap(Value value) { return tagOf(value) >= Tag::String; }

/// The payload of an Int, a Null or a Bool.
constexpr int64_t intIn(Value value) { return static_cast<int64_t>(value.bits); }

/// What a value on the heap points to.
template <typename T = Object> T &objectIn(Value value) {
  ROCK_INVARIANT(isOnHeap(value), "only a value on the heap points to an object");
  return *reinterpret_cast<T *>(static_cast<uintptr_t>(value.bits));
}

/// Takes a reference to a value.
inline Value retain(Value value) {
  ROCK_INVARIANT(!isOnHeap(value) || objectIn(value).references > 0, "it is alive");
  if (isOnHeap(value))
    ++objectIn(value).references;
  return value;
}

/// Gives up a reference to a value.
inline void release(Value value) {
  ROCK_INVARIANT(!isOnHeap(value) || objectIn(value).references > 0, "it is alive");
  if (isOnHeap(value) && --objectIn(value).references == 0)
    rock_free(&objectIn(value));
}

} // namespace rock::rt
