#include "runtime/array/sharing.h"

#include "runtime/array/list.h"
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
void moveList(Array &array, std::span<char> storage) {
  copyBytes(storage.data(), static_cast<const char *>(array.items),
            static_cast<size_t>(array.length) * itemSize(array));
  placeList(array, storage, array.layout);
}

/// Replaces a list and a table that belong to another array with copies. The list gets room for
/// `spare` more items.
void duplicateContents(Array &array, uint64_t spare) {
  clearFlags(array, kSpilledFlag);
  if (const SparseList *sparse = sparseListOf(array)) {
    array.items =
        new (allocate(sizeof(SparseList))) SparseList{sparse->items.clone(), sparse->rolled};
    array.capacity = 0;
  } else {
    const std::span<char> room = storageOf(array);
    const bool fits = array.length * itemSize(array) <= room.size();
    moveList(array, fits ? room : spilledStorage((array.length + spare) * itemSize(array)));
    forEachDenseItem(array, [](uint64_t head, uint64_t bits) { retain({head, bits}); });
  }
  if (const Annex *annex = annexOf(array))
    array.keyed =
        new (allocate(sizeof(Annex))) Annex{annex->clone(), annex->earlyFields, annex->earlyOrder};
}

/// Counts and copies values a word at a time: a wider load would wait for the song's last stores.
void copyValues(const volatile Value *from, size_t count, Value *to) {
  for (size_t index = 0; index < count; ++index)
    to[index] = retain({from[index].head, from[index].bits});
}

/// Gives a new array with the same fields and an empty list.
[[gnu::always_inline]] inline Array &cloneFields(const Array &array) {
  const Shape &shape = shapeOf(array);
  auto *copy = static_cast<Array *>(allocate(shape.size));
  auto *fields = reinterpret_cast<Value *>(copy + 1);
  new (copy) Array{{1, Tag::Array, {false}, array.object.room, 0},
                   0,
                   fields + shape.fieldCount,
                   shape.capacity,
                   shape.layout,
                   shape.layout,
                   array.shape,
                   nullptr,
                   0,
                   0};
  copyValues(reinterpret_cast<const Value *>(&array + 1), shape.fieldCount, fields);
  if (shape.mayCycle)
    copy->number = registerContainer(copy->object);
  return *copy;
}

/// Gives a new array with the same fields, and with contents that still belong to `array`.
Array &cloneBlock(const Array &array) {
  Array &copy = cloneFields(array);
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

[[gnu::always_inline]] inline Array &cloneCompact(const Array &array) {
  Array &copy = cloneFields(array);
  if (copy.capacity == 0)
    return copy;
  copy.length = array.length;
  copy.holesEnd = array.holesEnd;
  const auto length = static_cast<size_t>(array.length);
  if (array.layout == kMixedLayout) {
    auto *items = static_cast<Value *>(copy.items);
    copyValues(static_cast<const Value *>(array.items), length, items);
    std::fill(items + length, items + copy.capacity, kUnset);
  } else {
    const auto *words = static_cast<const volatile uint64_t *>(array.items);
    for (size_t index = 0; index * sizeof *words < length * itemSize(array); ++index)
      static_cast<uint64_t *>(copy.items)[index] = words[index];
    forEachDenseItem(copy, [](uint64_t head, uint64_t bits) { retain({head, bits}); });
  }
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
  unsettle(array);
}

/// Drops from a backing what its only sharer does not see.
void trimToSharer(Array &backing, const Array &sharer) {
  while (backing.items != sharer.items)
    release(rollItem(backing));
  while (backing.length != sharer.length)
    release(popItem(backing));
}

bool isWorthSharing(const Array &array) {
  return array.length + (array.keyed ? annexOf(array)->entries().size() : 0) > kLargestEagerCopy;
}

} // namespace

Array &eagerCopy(const Array &array) {
  if (isCompact(array))
    return cloneCompact(array);
  Array &copy = cloneBlock(array);
  duplicateContents(copy, 1);
  return copy;
}

[[gnu::noinline]] Array &shallowCopy(Array &array) {
  if (!isSharing(array)) {
    if (!isWorthSharing(array))
      return eagerCopy(array);
    startSharing(array);
  }
  Array &copy = cloneBlock(array);
  shareContentsOf(copy, arrayIn(retain(valueOf(backingOf(array)))));
  return copy;
}

Array &uniqueArray(Array &array) {
  if (array.object.references == 1)
    return array;
  --array.object.references;
  unsettle(array);
  return isCompact(array) ? cloneCompact(array) : shallowCopy(array);
}

void stopSharing(Array &array) {
  Array &backing = backingOf(array);
  ROCK_INVARIANT(isSharing(array) && !isSharing(backing), "a backing has its own contents");
  clearFlags(array, kSharingFlag);
  if (backing.object.references == 1) {
    trimToSharer(backing, array);
    aliasContents(array, backing);
    aliasContents(backing, Array{});
    unsettle(array);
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
