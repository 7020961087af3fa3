#include "runtime/array/array_object.h"

#include "runtime/array/containers.h"
#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/rules.h"

#include <new>

namespace rock::rt {
namespace {

/// Up to this many items and entries, copying costs less than sharing and taking back.
constexpr size_t kLargestEagerCopy = 16;

/// Makes `to` show the contents of `from`, without a change to who owns them.
void aliasContents(ArrayObject &to, const ArrayObject &from) {
  to.length = from.length;
  to.items = from.items;
  to.capacity = from.capacity;
  to.layout = from.layout;
  to.writeLayout = from.writeLayout;
  to.storage = from.storage;
  to.keyed = from.keyed;
}

void forgetContents(ArrayObject &array) { aliasContents(array, ArrayObject{}); }

/// Replaces contents that belong to another array with a copy of them.
void duplicateContents(ArrayObject &array) {
  array.storage = nullptr;
  if (const SparseList *sparse = sparseListOf(array)) {
    array.items =
        new (allocate(sizeof(SparseList))) SparseList{sparse->items.clone(), sparse->rolled};
  } else {
    const size_t size = static_cast<size_t>(array.length) * itemSize(array);
    if (size > 0)
      array.storage = static_cast<char *>(__builtin_memcpy(allocate(size), array.items, size));
    array.items = array.storage;
    array.capacity = usableSize(size) / itemSize(array);
    array.writeLayout = array.layout;
    forEachDenseItem(array, [](uint64_t head, uint64_t bits) { retain({head, bits}); });
  }
  if (array.keyed)
    array.keyed = new (allocate(sizeof(Table))) Table(array.keyed->clone());
}

void shareContentsOf(ArrayObject &array, ArrayObject &backing) {
  array.backing = &backing;
  array.object.reserved |= kSharingFlag;
  array.writeLayout = kLockedLayout;
  array.capacity = 0;
}

/// Drops from a backing what its only sharer has rolled and popped.
void trimToSharer(ArrayObject &backing, const ArrayObject &sharer) {
  while (backing.items != sharer.items)
    release(rollItem(backing));
  while (backing.length != sharer.length)
    release(popItem(backing));
}

/// Whether a copy should share. A deep copy goes on to replace the nested arrays, so it cannot.
bool isWorthSharing(const ArrayObject &array) {
  return array.length + keyedEntries(array).size() > kLargestEagerCopy &&
         !(rules().copiesArgumentsDeeply && mayHoldArrays(array));
}

} // namespace

ArrayObject &newArray() {
  auto *array = new (allocate(sizeof(ArrayObject))) ArrayObject{};
  array->object = {1, Tag::Array, false, 0, 0};
  array->number = registerContainer(array->object);
  return *array;
}

bool mayHoldArrays(const ArrayObject &array) {
  if (array.keyed && array.keyed->mayHoldArrays())
    return true;
  if (const SparseList *sparse = sparseListOf(array))
    return sparse->items.mayHoldArrays();
  if (array.layout != kMixedLayout)
    return array.layout == static_cast<uint32_t>(Tag::Array);
  bool found = false;
  forEachDenseItem(array, [&](uint64_t head, uint64_t) { found |= is({head, 0}, Tag::Array); });
  return found;
}

ArrayObject &shallowCopy(ArrayObject &array) {
  if (!isSharing(array) && isWorthSharing(array)) {
    ArrayObject &backing = newArray();
    aliasContents(backing, array);
    shareContentsOf(array, backing);
  }
  ArrayObject &copy = newArray();
  aliasContents(copy, array);
  if (isSharing(array))
    shareContentsOf(copy, arrayIn(retain(valueOf(*array.backing))));
  else
    duplicateContents(copy);
  return copy;
}

ArrayObject &uniqueArray(ArrayObject &array) {
  if (array.object.references == 1)
    return array;
  --array.object.references;
  return shallowCopy(array);
}

void stopSharing(ArrayObject &array) {
  ROCK_INVARIANT(isSharing(array) && !isSharing(*array.backing), "a backing has its own contents");
  ArrayObject &backing = *array.backing;
  array.object.reserved &= ~kSharingFlag;
  if (backing.object.references == 1) {
    trimToSharer(backing, array);
    aliasContents(array, backing);
    forgetContents(backing);
  } else {
    duplicateContents(array);
  }
  release(valueOf(backing));
}

void clearArray(ArrayObject &array) {
  if (isSharing(array)) {
    array.object.reserved &= ~kSharingFlag;
    release(valueOf(*array.backing));
    return forgetContents(array);
  }
  if (SparseList *sparse = sparseListOf(array)) {
    sparse->items.clear();
    deallocate(sparse, sizeof(SparseList));
  } else if (array.storage) {
    forEachDenseItem(array, [](uint64_t head, uint64_t bits) { release({head, bits}); });
    deallocate(array.storage, storageSize(array));
  }
  if (array.keyed) {
    array.keyed->clear();
    deallocate(array.keyed, sizeof(Table));
  }
  forgetContents(array);
}

void setKeyed(ArrayObject &array, Value key, Value value) {
  ROCK_INVARIANT(!is(key, Tag::Unset) && !is(value, Tag::Unset), "a song never sees Unset");
  makeWritable(array);
  if (!array.keyed)
    array.keyed = new (allocate(sizeof(Table))) Table;
  release(array.keyed->exchange(key, value));
}

ROCK_CALL Value rock_new_array(Place place) {
  currentPlace = place;
  collectCyclesIfDue();
  return valueOf(newArray());
}

} // namespace rock::rt
