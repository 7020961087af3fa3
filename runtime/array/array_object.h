// Arrays on the heap. An array is a list of items by index, and entries under any other key.
//
// A small one is a single block, laid out by the Shape that the compiler chose for the place where
// it was made:
//
//   | Array | a field for each constant key | room for a short list |
//
// Keys that are not fields go to a Table; see entries.h. A list that outgrows its room spills into
// a block of its own. Either way it is a window that moves along its storage, so both of its ends
// are cheap:
//
//   start                items                  items + length      items + capacity
//   | rolled off         | the list             | room              | the first capacity, if
//   spilled
//
// When the room runs out the list slides back to the start if that frees enough, so a queue of
// steady size stays in one block. A list of one type is packed, in a word or a byte for each item,
// until something else is stored in it; then it is mixed. Ints and Doubles together stay packed,
// all as Doubles. A list that would be mostly holes is sparse instead: `items` points to a
// SparseList until enough of the holes are filled.

#pragma once

#include "runtime/array/table.h"
#include "runtime/core/work_stack.h"

#include <algorithm>

namespace rock::rt {

// The bits of an array's `flags` that only the runtime sees.
inline constexpr uint8_t kAliasingFlag = 16; ///< Of a backing: its sharers are no deep copies.
inline constexpr uint8_t kVisitingFlag = 32; ///< A walk over nested arrays is inside it.
inline constexpr uint8_t kReachedFlag = 64;  ///< The collector's mark, also of closures.
inline constexpr uint8_t kEmptiedFlag = 128; ///< See claims/emptied_places.cpp.

/// The items of a list that is mostly holes.
struct SparseList {
  Table items;     ///< By Int key: the index plus `rolled`. An item that has left is Unset.
  uint64_t rolled; ///< How many items have been rolled off the front.
};

/// What `Array::keyed` points to.
struct Annex : Table {
  /// The fields that were assigned before it was made, a bit for each, and the `room` of that time.
  uint32_t earlyFields = 0;
  uint8_t earlyOrder = 0;
  /// Null, or the places that kNotedFlag speaks of: see seals.cpp.
  WorkStack<int64_t> *notes = nullptr;
};

/// The array that a value points to.
inline Array &arrayIn(Value value) {
  ROCK_INVARIANT(is(value, Tag::Array) && objectIn(value).kind == Tag::Array, "it is an array");
  return objectIn<Array>(value);
}

inline bool hasFlag(const Array &array, uint8_t flags) { return array.object.flags & flags; }

inline void clearFlags(Array &array, uint8_t flags) {
  array.object.flags &= static_cast<uint8_t>(~flags);
}

/// Takes a reference to a value for a second array to hold.
inline Value share(Value value) {
  if (is(value, Tag::Array) && objectIn(value).seal == Seal::Sole)
    objectIn(value).seal = Seal::Shared;
  return retain(value);
}

/// Forgets which of the arrays in an array are sealed.
inline void unsettle(Array &array) { clearFlags(array, kSettledFlag | kNotedFlag); }

/// Whether it is patches on a backing: see patches.h.
inline bool isPatched(const Array &array) { return array.layout == kPatchedLayout; }

/// Gives a patched array plain contents of its own, which no song can tell.
void applyPatches(const Array &array);

inline void applyAnyPatches(const Array &array) {
  if (isPatched(array))
    applyPatches(array);
}

/// How many items and keyed entries there are, beside the fields, in an array that is not patched.
inline uint64_t sizeOf(const Array &array) {
  return array.length + (array.keyed ? static_cast<Table *>(array.keyed)->entries().size() : 0);
}

inline const Shape &shapeOf(const Array &array) { return rock_shapes[array.shape]; }

inline std::span<Value> fieldsOf(const Array &array) {
  return {reinterpret_cast<Value *>(const_cast<Array *>(&array) + 1), shapeOf(array).fieldCount};
}

inline Annex *annexOf(const Array &array) { return static_cast<Annex *>(array.keyed); }

/// The items of a sparse list, or null.
inline SparseList *sparseListOf(const Array &array) {
  return array.layout == kSparseLayout ? static_cast<SparseList *>(array.items) : nullptr;
}

inline bool hasLayout(const Array &array, Tag tag) {
  return array.layout == static_cast<uint8_t>(tag);
}

/// The bytes that an item takes in a list that is not sparse.
inline size_t itemSize(const Array &array) { return itemSizeOf(array.layout); }

/// The bytes in which a list that is neither sparse nor shared can lie.
std::span<char> storageOf(const Array &array);

/// Marks the array's own room as holding no items, for generated code that reads them there.
inline void vacateRoom(Array &array) {
  if (const Shape &shape = shapeOf(array); shape.layout == kMixedLayout)
    std::fill_n(fieldsOf(array).data() + shape.fieldCount, shape.capacity, kUnset);
}

/// Starts the list at the start of `storage`, which is the array's own room or a block from
/// `spilledStorage`.
void placeList(Array &array, std::span<char> storage, uint8_t layout);

/// Gives storage of at least `size` bytes in a block of its own, which may be `old` grown.
std::span<char> spilledStorage(uint64_t size, std::span<char> old = {});

/// Frees the block of a list that has spilled, and leaves the array its own room.
void dropSpilledStorage(Array &array);

/// Gives a new empty array with one of rock_shapes.
Array &newArray(uint16_t shape = 0);

/// Whether any item or keyed value might be an array. Only a mixed list has to be searched.
bool mayHoldArrays(const Array &array);

/// Releases everything in an array and leaves it empty.
void clearArray(Array &array);

/// Calls `visit(head, bits)` for the items of a list that is not sparse or patched, or at least for
/// all that are on the heap. `bits` refers to the item itself.
template <typename Visit> void forEachDenseItem(const Array &array, Visit visit) {
  const auto length = static_cast<size_t>(array.length);
  if (array.layout == kMixedLayout) {
    for (Value &item : std::span(static_cast<Value *>(array.items), length))
      visit(item.head, item.bits);
  } else if (array.layout != kSparseLayout && isOnHeap({array.layout, 0})) {
    for (uint64_t &bits : std::span(static_cast<uint64_t *>(array.items), length))
      if (bits != kHoleBits)
        visit(uint64_t{array.layout}, bits);
  }
}

} // namespace rock::rt
