#include "runtime/array/sharing.h"

#include "runtime/array/list.h"
#include "runtime/array/patches.h"
#include "runtime/array/shapes.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"

#include <algorithm>
#include <new>

namespace rock::rt {
namespace {

/// Up to this many items and entries, copying costs less than sharing and taking back.
constexpr size_t kLargestEagerCopy = 16;

/// Makes `to` show the list and the table of `from`, without a change to who owns them.
void aliasContents(Array &to, const Array &from) {
  to.length = from.length;
  to.items = from.items;
  to.capacity = from.capacity;
  to.layout = from.layout;
  to.writeLayout = from.writeLayout;
  to.keyed = from.keyed;
  to.holesEnd = from.holesEnd;
  clearFlags(to, kSpilledFlag);
  to.object.flags |= from.object.flags & kSpilledFlag;
}

/// Copies the items of a dense list to `storage`, and places the list there.
[[gnu::noinline]] void moveList(Array &array, std::span<char> storage) {
  copyBytes(storage.data(), static_cast<const char *>(array.items),
            static_cast<size_t>(array.length) * itemSize(array));
  placeList(array, storage, array.layout);
}

/// Replaces a list and a table that belong to another array with copies. The list gets room for
/// `spare` more items.
[[gnu::noinline]] void duplicateContents(Array &array, uint64_t spare) {
  clearFlags(array, kSpilledFlag | kNotedFlag);
  if (const SparseList *sparse = sparseListOf(array)) {
    array.items =
        new (allocate(sizeof(SparseList))) SparseList{sparse->items.clone(), sparse->rolled};
    array.capacity = 0;
  } else {
    const std::span<char> room = storageOf(array);
    const bool fits = array.length * itemSize(array) <= room.size();
    moveList(array, fits ? room : spilledStorage((array.length + spare) * itemSize(array)));
    forEachDenseItem(array, [](uint64_t head, uint64_t bits) { share({head, bits}); });
  }
  if (const Annex *annex = annexOf(array))
    array.keyed =
        new (allocate(sizeof(Annex))) Annex{annex->clone(), annex->earlyFields, annex->earlyOrder};
}

/// Counts and copies values a word at a time: a wider load would wait for the song's last stores.
void copyValues(const volatile Value *from, size_t count, Value *to) {
  for (size_t index = 0; index < count; ++index)
    to[index] = share({from[index].head, from[index].bits});
}

/// Gives a new array with the same fields and an empty list, in its shape or a larger one.
[[gnu::always_inline]] inline Array &cloneFields(const Array &array, uint16_t shapeIndex) {
  const Shape &shape = rock_shapes[shapeIndex];
  auto *copy = static_cast<Array *>(allocate(shape.size));
  auto *fields = reinterpret_cast<Value *>(copy + 1);
  const auto flags = static_cast<uint8_t>(array.object.flags & (kSettledFlag | kHoldsSealedFlag));
  new (copy) Array{{1, Tag::Array, {false}, array.object.room, flags},
                   0,
                   fields + shape.fieldCount,
                   shape.capacity,
                   shape.layout,
                   shape.layout,
                   shapeIndex,
                   nullptr,
                   0,
                   0};
  const std::span<Value> given = fieldsOf(array);
  copyValues(given.data(), given.size(), fields);
  std::fill(fields + given.size(), fields + shape.fieldCount, kUnset);
  if (shape.mayCycle)
    copy->number = registerContainer(copy->object);
  return *copy;
}

/// Gives a new array with the same fields, and with contents that still belong to `array`.
Array &cloneBlock(const Array &array) {
  Array &copy = cloneFields(array, array.shape);
  vacateRoom(copy);
  aliasContents(copy, array);
  return copy;
}

/// Whether an array is one block, just as its shape has it, with no item rolled.
bool isCompact(const Array &array) {
  return !array.keyed && array.writeLayout == shapeOf(array).layout &&
         array.items == fieldsOf(array).data() + fieldsOf(array).size() &&
         !hasFlag(array, kSpilledFlag);
}

/// Gives an empty list of the same layout the items of a dense one, for which it has the room.
[[gnu::always_inline]] inline void copyItems(const Array &array, Array &copy) {
  constexpr size_t kMostBytesByWords = 128;
  const auto length = static_cast<size_t>(array.length);
  const size_t size = length * itemSize(array);
  copy.length = length;
  copy.holesEnd = array.holesEnd;
  if (size > kMostBytesByWords || itemSize(array) == 1) {
    copyBytes(static_cast<char *>(copy.items), static_cast<const char *>(array.items), size);
  } else {
    const auto *words = static_cast<const volatile uint64_t *>(array.items);
    for (size_t index = 0; index * sizeof *words < size; ++index)
      static_cast<uint64_t *>(copy.items)[index] = words[index];
  }
  forEachDenseItem(copy, [](uint64_t head, uint64_t bits) { share({head, bits}); });
}

[[gnu::always_inline]] inline Array &cloneCompact(const Array &array, uint16_t shape) {
  Array &copy = cloneFields(array, shape);
  if (copy.capacity == 0)
    return copy;
  copyItems(array, copy);
  if (array.layout == kMixedLayout) {
    auto *items = static_cast<Value *>(copy.items);
    std::fill(items + static_cast<size_t>(array.length), items + copy.capacity, kUnset);
  }
  return copy;
}

/// The copy of a dense list that has no table, and is too long for its own room.
Array &cloneSpilled(const Array &array) {
  const uint16_t shape = shapeWithRoom(array.shape, array.length * itemSize(array));
  if (rock_shapes[shape].layout == array.layout && rock_shapes[shape].capacity >= array.length)
    return cloneCompact(array, shape);
  Array &copy = cloneFields(array, array.shape);
  placeList(copy, spilledStorage((array.length + 1) * itemSize(array)), array.layout);
  copyItems(array, copy);
  return copy;
}

void shareContentsOf(Array &array, const Array &backing) {
  array.object.flags |= kSharingFlag;
  clearFlags(array, kSpilledFlag);
  array.writeLayout = kLockedLayout;
  array.capacity = backing.number;
}

void startSharing(Array &array) {
  if (!hasFlag(array, kSpilledFlag) && !sparseListOf(array))
    moveList(array, spilledStorage(array.length * itemSize(array)));
  Array &backing = newArray();
  holdByNumber(backing.number);
  aliasContents(backing, array);
  shareContentsOf(array, backing);
}

/// Drops from a backing what its only sharer does not see.
void trimToSharer(Array &backing, const Array &sharer) {
  while (backing.items != sharer.items)
    release(rollItem(backing));
  while (backing.length != sharer.length)
    release(popItem(backing));
}

} // namespace

[[gnu::flatten]] Array &eagerCopy(const Array &array) {
  applyAnyPatches(array);
  if (isCompact(array))
    return cloneCompact(array, latestShape(array.shape));
  if (!array.keyed && !sparseListOf(array) && array.length > shapeOf(array).capacity)
    return cloneSpilled(array);
  Array &copy = cloneBlock(array);
  duplicateContents(copy, 1);
  return copy;
}

[[gnu::noinline]] Array &shallowCopy(Array &array) {
  if (isPatched(array))
    keepsPatches(array, patchesOf(array).entries().size());
  if (!isSharing(array)) {
    if (sizeOf(array) <= kLargestEagerCopy)
      return eagerCopy(array);
    startSharing(array);
  }
  Array &copy = cloneBlock(array);
  shareContentsOf(copy, arrayIn(retain(valueOf(backingOf(array)))));
  copy.object.flags |= array.object.flags & kNotedFlag;
  if (isPatched(array))
    copy.keyed = &clonePatches(patchesOf(array));
  return copy;
}

Array &uniqueArray(Array &array) {
  if (array.object.references == 1)
    return array;
  --array.object.references;
  return isCompact(array) ? cloneCompact(array, latestShape(array.shape)) : shallowCopy(array);
}

void stopSharing(Array &array) {
  if (isPatched(array))
    return applyPatches(array);
  Array &backing = backingOf(array);
  ROCK_INVARIANT(isSharing(array) && !isSharing(backing), "a backing has its own contents");
  clearFlags(array, kSharingFlag);
  if (backing.object.references == 1) {
    trimToSharer(backing, array);
    aliasContents(array, backing);
    aliasContents(backing, Array{});
  } else {
    // The room lets a list that is copied for each new item share most of the time.
    duplicateContents(array, array.length / 2 + 1);
  }
  release(valueOf(backing));
}

[[gnu::flatten]] ROCK_CALL Value rock_unshare(Value value, Place place) {
  if (!is(value, Tag::Array))
    return value;
  currentPlace = place;
  collectCyclesIfDue();
  return valueOf(uniqueArray(arrayIn(value)));
}

} // namespace rock::rt
