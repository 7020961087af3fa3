// The deep copy of an array that has a cycle in it, at any depth.
//
// Arrays that can all reach each other, a strongly connected component, are copied together and
// keep their links to each other. They are copied afresh each time that the copy reaches them from
// outside. An array in no cycle is a component of its own, so it is copied each time that it is
// reached. No order of the walk shows in that, and a part of a copy is a copy of that part.

#pragma once

#include "runtime/array/array_object.h"

namespace rock::rt {

/// Whether a deep copy copies a value that it finds in an array, and does not just share it.
inline bool isCopiedDeeply(Value value) {
  return is(value, Tag::Array) && !shapeOf(arrayIn(value)).isFrozen;
}

/// Gives a deep copy of any array, in time that is linear in its size. None of it is sealed.
Array &copyWithCycles(Array &original);

} // namespace rock::rt
