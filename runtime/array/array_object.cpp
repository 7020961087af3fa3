#include "runtime/array/array_object.h"

#include "runtime/array/containers.h"
#include "runtime/array/holes.h"
#include "runtime/array/patches.h"
#include "runtime/array/shapes.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"

#include <algorithm>
#include <new>
#include <utility>

namespace rock::rt {
namespace {

/// What follows the storage of a list that has spilled: its capacity before anything was rolled.
using Footer = uint32_t;

/// The size of the block that holds `storage`, whose end may be up to an item short of the block's.
size_t blockSizeOf(std::span<char> storage) { return storage.size() + sizeof(Footer); }

std::span<char> ownRoomOf(const Array &array) {
  char *block = reinterpret_cast<char *>(const_cast<Array *>(&array));
  return {block + sizeof(Array) + fieldsOf(array).size_bytes(), block + shapeOf(array).size};
}

} // namespace

std::span<char> storageOf(const Array &array) {
  if (!hasFlag(array, kSpilledFlag))
    return ownRoomOf(array);
  char *end = static_cast<char *>(array.items) + array.capacity * itemSize(array);
  return {end - loadAt<Footer>(end) * itemSize(array), end};
}

void placeList(Array &array, std::span<char> storage, uint8_t layout) {
  array.layout = array.writeLayout = layout;
  array.items = storage.data();
  array.capacity = static_cast<uint32_t>(storage.size() >> std::countr_zero(itemSizeOf(layout)));
  clearFlags(array, kSpilledFlag);
  // A note knows an item by its distance from the end of the storage.
  clearFlags(array, kNotedFlag);
  if (storage.data() == ownRoomOf(array).data() && storage.size() == ownRoomOf(array).size())
    return;
  array.object.flags |= kSpilledFlag;
  vacateRoom(array);
  storeAt<Footer>(storage.data() + array.capacity * itemSize(array), array.capacity);
}

std::span<char> spilledStorage(uint64_t size, std::span<char> old) {
  const uint64_t blockSize = usableSize(std::max<uint64_t>(size, sizeof(Value)) + sizeof(Footer));
  holeSearchAllowance += blockSize;
  void *block =
      old.empty() ? allocate(blockSize) : reallocate(old.data(), blockSizeOf(old), blockSize);
  return {static_cast<char *>(block), static_cast<size_t>(blockSize) - sizeof(Footer)};
}

void dropSpilledStorage(Array &array) {
  if (hasFlag(array, kSpilledFlag)) {
    const std::span<char> storage = storageOf(array);
    deallocate(storage.data(), blockSizeOf(storage));
  }
  clearFlags(array, kSpilledFlag);
}

Array &newArray(uint16_t shape) {
  const Shape &plan = rock_shapes[shape];
  auto *array = new (allocate(plan.size)) Array{{1, Tag::Array, {false}, 0, kSettledFlag},
                                                0,
                                                nullptr,
                                                plan.capacity,
                                                plan.layout,
                                                plan.layout,
                                                shape,
                                                nullptr,
                                                0,
                                                0};
  array->items = std::fill_n(fieldsOf(*array).data(), plan.fieldCount, kUnset);
  vacateRoom(*array);
  if (plan.mayCycle)
    array->number = registerContainer(array->object);
  return *array;
}

bool mayHoldArrays(const Array &array) {
  if (std::ranges::any_of(fieldsOf(array), [](Value field) { return is(field, Tag::Array); }))
    return true;
  applyAnyPatches(array);
  if (array.keyed && annexOf(array)->mayHoldArrays())
    return true;
  if (const SparseList *sparse = sparseListOf(array))
    return sparse->items.mayHoldArrays();
  if (array.layout != kMixedLayout)
    return hasLayout(array, Tag::Array) && array.length > 0;
  return std::ranges::any_of(
      std::span(static_cast<const Value *>(array.items), static_cast<size_t>(array.length)),
      [](Value item) { return is(item, Tag::Array); });
}

void clearArray(Array &array) {
  for (Value &field : fieldsOf(array))
    release(std::exchange(field, kUnset));
  if (isSharing(array)) {
    if (isPatched(array))
      freePatches(patchesOf(array));
    clearFlags(array, kSharingFlag);
    release(valueOf(containerNumbered<Array>(array.capacity)));
  } else {
    if (SparseList *sparse = sparseListOf(array)) {
      sparse->items.clear();
      deallocate(sparse, sizeof(SparseList));
    }
    forEachDenseItem(array, [](uint64_t head, uint64_t bits) { release({head, bits}); });
    dropSpilledStorage(array);
    if (Annex *annex = annexOf(array)) {
      annex->clear();
      if (annex->notes) {
        annex->notes->~WorkStack();
        deallocate(annex->notes, sizeof *annex->notes);
      }
      deallocate(annex, sizeof(Annex));
    }
  }
  array.length = 0;
  array.keyed = nullptr;
  clearFlags(array, kSpilledFlag);
  placeList(array, storageOf(array), shapeOf(array).layout);
}

ROCK_CALL Array *rock_new_shaped(uint64_t shape, Place place) {
  currentPlace = place;
  collectCyclesIfDue();
  return &newArray(latestShape(static_cast<uint16_t>(shape)));
}

ROCK_CALL Value rock_new_array(Place place) { return valueOf(*rock_new_shaped(0, place)); }

ROCK_CALL void *rock_allocate(uint64_t size, Place place) {
  currentPlace = place;
  return allocate(size);
}

} // namespace rock::rt
