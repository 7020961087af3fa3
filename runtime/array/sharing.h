// Copies of an array that are one level deep.
//
// A call copies its array arguments, and most callees only read them. So copying a large array
// moves its list and its table to a hidden array, the backing, and leaves the original and the copy
// sharing them. A sharer looks like any array to a reader, and has its own fields. It can roll and
// pop by narrowing its window, and the one that reaches furthest can append. Before any other
// change it copies the contents, takes them back as the last sharer, or starts on patches.

#pragma once

#include "runtime/array/array_object.h"
#include "runtime/array/containers.h"

namespace rock::rt {

/// Whether the list and the table belong to a backing.
inline bool isSharing(const Array &array) { return hasFlag(array, kSharingFlag); }

/// A sharer counts a reference to its backing, and has its number in place of a capacity.
inline Array &backingOf(const Array &sharer) { return containerNumbered<Array>(sharer.capacity); }

/// The index in its backing of the first item of a sharer that is dense and not patched.
inline uint64_t startInBacking(const Array &sharer) {
  const auto *first = static_cast<const char *>(backingOf(sharer).items);
  return static_cast<size_t>(static_cast<const char *>(sharer.items) - first) / itemSize(sharer);
}

/// Gives a new array with the same items and entries, which may share them.
Array &shallowCopy(Array &array);

/// A shallow copy that is about to change.
Array &eagerCopy(const Array &array);

/// Consumes an array, and gives it if nothing else holds it, or else a shallow copy.
Array &uniqueArray(Array &array);

/// Gives a sharing array contents of its own.
void stopSharing(Array &array);

/// The same for any array, if that takes no copy.
inline void takeBackIfAlone(Array &array) {
  if (isSharing(array) && backingOf(array).object.references == 1)
    stopSharing(array);
}

/// Makes sure that changing an array changes no other.
inline void makeWritable(Array &array) {
  if (isSharing(array)) [[unlikely]]
    stopSharing(array);
}

} // namespace rock::rt
