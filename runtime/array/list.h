// The list part of an array. runtime/array/array_object.h explains its representation.

#pragma once

#include "runtime/array/patches.h"
#include "runtime/core/rules.h"

namespace rock::rt {

/// The item of a sparse list at an index below its length, borrowed, or Unset for a hole.
Value sparseItemAt(const SparseList &list, uint64_t index);

/// The item at an index below the length, borrowed, or Unset for a hole.
inline Value storedItemAt(const Array &array, uint64_t index) {
  ROCK_INVARIANT(index < array.length, "the index is in the list");
  if (array.layout == kMixedLayout)
    return static_cast<const Value *>(array.items)[index];
  if (const SparseList *sparse = sparseListOf(array))
    return sparseItemAt(*sparse, index);
  if (isPatched(array))
    return patchedItemAt(array, index);
  if (itemSize(array) == 1) {
    const uint8_t byte = static_cast<const uint8_t *>(array.items)[index];
    return byte == kHoleByte ? kUnset : Value{array.layout, byte};
  }
  const uint64_t bits = static_cast<const uint64_t *>(array.items)[index];
  return bits == kHoleBits ? kUnset : Value{array.layout, bits};
}

/// A stored item as a song sees it.
inline Value visibleItem(Value item) {
  if (is(item, Tag::Unset)) [[unlikely]]
    return rules().totalOperators ? kNull : kMysterious;
  return item;
}

/// The item at any index as a song sees it, borrowed.
inline Value itemAt(const Array &array, uint64_t index) {
  return index < array.length ? visibleItem(storedItemAt(array, index)) : kMysterious;
}

/// Whether `holds(index, item)` for each item that is no hole, in any order. The time goes with
/// what the list stores, and not with its length.
template <typename Test> bool allStoredItems(const Array &array, Test holds) {
  if (const SparseList *sparse = sparseListOf(array))
    return std::ranges::all_of(sparse->items.entries(), [&](const KeyedEntry &entry) {
      return is(entry.value, Tag::Unset) || holds(entry.key.bits - sparse->rolled, entry.value);
    });
  for (uint64_t index = 0; index < array.length; ++index)
    if (const Value item = storedItemAt(array, index); !is(item, Tag::Unset) && !holds(index, item))
      return false;
  return true;
}

/// Gives a new array with a list whose items the caller fills in at once.
Array &newList(uint8_t layout, uint64_t length);

/// Stores an item, which it consumes. Holes fill any gap before it.
void setItem(Array &array, uint64_t index, Value item);

/// Releases an item, and leaves a hole that is about to be filled again.
void vacateItem(Array &array, uint64_t index);

/// Appends an item, which it consumes.
void pushItem(Array &array, Value item);

/// Removes and gives the first item of a list that is not empty, or Unset for a hole.
Value rollItem(Array &array);

/// Removes and gives the last item of a list that is not empty, or Unset for a hole.
Value popItem(Array &array);

/// The length of a list that is about to be walked. Fails if a sparse one is too long for that.
uint64_t walkableLength(const Array &array);

} // namespace rock::rt
