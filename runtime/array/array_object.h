// Arrays on the heap. An array is a list of items by index, and a Table of entries by any other
// key.
//
// The list is a window that moves along a block, so both of its ends are cheap:
//
//   storage              items                  items + length      items + capacity
//   | rolled off         | the list             | room              |
//
// When the room runs out the list slides back to the start if that frees enough, so a queue of
// steady size stays in one block. A list of one type is packed, eight bytes an item, until
// something else is stored in it; then it is mixed for good. Ints and Doubles together stay
// packed, all as Doubles. A list that would be mostly holes is
// sparse instead: `items` points to a SparseList until enough of the holes are filled.
//
// A call copies its array arguments, and most callees only read them. So copying a large array
// moves its contents to a hidden array, the backing, and leaves the original and the copy sharing
// them. A sharer looks like any array to a reader, and can roll and pop by narrowing its window.
// Before it is written it copies the contents or, as the last sharer, takes them back.

#pragma once

#include "runtime/array/table.h"

namespace rock::rt {

/// The items of a list that is mostly holes.
struct SparseList {
  Table items;     ///< By Int key: the index plus `rolled`. An item that has left is Unset.
  uint64_t rolled; ///< How many items have been rolled off the front.
};

/// An Array with the parts that only the runtime sees.
struct ArrayObject : Array {
  union {
    char *storage;        ///< Null if the list is sparse or has never had an item.
    ArrayObject *backing; ///< Counted. Valid in place of `storage` while the array is sharing.
  };
  Table *keyed;    ///< Null until there is a keyed entry.
  uint32_t number; ///< Its place among the live containers.
  uint32_t visit;  ///< Zero, but for a walk over nested arrays that is under way.
};

/// The bit of an array's `reserved` that says that it has a backing.
inline constexpr uint8_t kSharingFlag = 1;

/// The array that a value points to.
inline ArrayObject &arrayIn(Value value) {
  ROCK_INVARIANT(is(value, Tag::Array) && objectIn(value).kind == Tag::Array, "it is an array");
  return objectIn<ArrayObject>(value);
}

/// Whether the contents belong to a backing.
inline bool isSharing(const ArrayObject &array) { return array.object.reserved & kSharingFlag; }

/// The items of a sparse list, or null.
inline SparseList *sparseListOf(const ArrayObject &array) {
  return array.layout == kSparseLayout ? static_cast<SparseList *>(array.items) : nullptr;
}

/// The bytes that an item takes in a list that is not sparse.
inline size_t itemSize(const ArrayObject &array) {
  return array.layout == kMixedLayout ? sizeof(Value) : sizeof(uint64_t);
}

/// The bytes in the block of a list that is neither sparse nor shared.
inline size_t storageSize(const ArrayObject &array) {
  return static_cast<size_t>(static_cast<char *>(array.items) - array.storage) +
         static_cast<size_t>(array.capacity) * itemSize(array);
}

/// The keyed entries in order of insertion.
inline std::span<Table::Entry> keyedEntries(const ArrayObject &array) {
  return array.keyed ? array.keyed->entries() : std::span<Table::Entry>();
}

/// Gives a new empty array.
ArrayObject &newArray();

/// Whether any item or keyed value might be an array. Only a mixed list has to be searched.
bool mayHoldArrays(const ArrayObject &array);

/// Gives a new array with the same items and entries.
ArrayObject &shallowCopy(ArrayObject &array);

/// Consumes an array, and gives it if nothing else holds it, or else a shallow copy.
ArrayObject &uniqueArray(ArrayObject &array);

/// Gives a sharing array contents of its own.
void stopSharing(ArrayObject &array);

/// Makes sure that changing an array changes no other.
inline void makeWritable(ArrayObject &array) {
  if (isSharing(array)) [[unlikely]]
    stopSharing(array);
}

/// Releases everything in an array and leaves it empty.
void clearArray(ArrayObject &array);

/// Stores a keyed entry and consumes `value`. The key has the form that Table needs.
void setKeyed(ArrayObject &array, Value key, Value value);

/// Calls `visit(head, bits)` for the items of a list that is not sparse, or at least for all that
/// are on the heap. `bits` refers to the item itself.
template <typename Visit> void forEachDenseItem(const ArrayObject &array, Visit visit) {
  const auto length = static_cast<size_t>(array.length);
  if (array.layout == kMixedLayout) {
    for (Value &item : std::span(static_cast<Value *>(array.items), length))
      visit(item.head, item.bits);
  } else if (array.layout != kSparseLayout && (array.layout & kHeapBit)) {
    for (uint64_t &bits : std::span(static_cast<uint64_t *>(array.items), length))
      if (bits != kHoleBits)
        visit(uint64_t{array.layout}, bits);
  }
}

/// Calls `visit(head, bits)` for the items and keyed values, or at least for all that are arrays or
/// functions. `bits` refers to the value itself.
template <typename Visit> void forEachNested(const ArrayObject &array, Visit visit) {
  if (const SparseList *sparse = sparseListOf(array))
    for (Table::Entry &entry : sparse->items.entries())
      visit(entry.value.head, entry.value.bits);
  else if (array.layout != static_cast<uint32_t>(Tag::String))
    forEachDenseItem(array, visit);
  for (Table::Entry &entry : keyedEntries(array))
    visit(entry.value.head, entry.value.bits);
}

} // namespace rock::rt
