#include "runtime/array/patches.h"

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/array/seals.h"

#include <algorithm>
#include <new>

namespace rock::rt {
namespace {

/// An access through the runtime costs about as much as copying this many items.
constexpr uint64_t kItemsPerAccess = 64;
constexpr uint64_t kLeastAllowance = 4;

/// Makes a patched array a plain sharer of as much of its backing as it covers.
void showBacking(Array &array, const Patches &patches) {
  const Array &backing = *patches.backing;
  const uint64_t start = std::min(patches.start, backing.length);
  array.length = std::min(array.length, backing.length - start);
  array.items = static_cast<char *>(backing.items) + start * itemSize(backing);
  array.layout = backing.layout;
  array.keyed = backing.keyed;
  array.object.room = patches.earlyOrder;
}

void applyToItem(Array &array, uint64_t index, Value item) {
  if (is(item, Tag::Unset))
    return vacateItem(array, index);
  setItem(array, index, retain(item));
  noteIfOpen(array, makeValue(Tag::Int, index), item);
}

Value readItem(const Array &array, uint64_t index) {
  if (!keepsPatches(array))
    return storedItemAt(array, index);
  const Patches &patches = patchesOf(array);
  const KeyedEntry *patch = patches.entryFor(patches.keyOfItem(index));
  return patch ? patch->value : storedItemAt(*patches.backing, patches.start + index);
}

Value readEntry(const Array &array, Value key) {
  const Value value = keepsPatches(array) ? annexOf(array)->find(key) : kUnset;
  const Annex *annex = annexOf(isPatched(array) ? *patchesOf(array).backing : array);
  return is(value, Tag::Unset) && annex ? annex->find(key) : value;
}

void apply(Array &array) {
  Patches &patches = patchesOf(array);
  const uint64_t length = array.length;
  showBacking(array, patches);
  stopSharing(array);
  const uint64_t covered = array.length;
  for (const auto [key, value] : patches.entries())
    if (!patchesItem(key)) {
      setKeyed(array, key, retain(value));
      noteIfOpen(array, key, value);
    } else if (key.bits - patches.start < covered) {
      applyToItem(array, key.bits - patches.start, value);
    }
  for (uint64_t index = covered; index < length; ++index)
    applyToItem(array, index, patches.find(patches.keyOfItem(index)));
  freePatches(patches);
}

void startPatches(Array &sharer) {
  static constexpr Patches::Methods kMethods{readItem, readEntry, apply};
  Array &backing = backingOf(sharer);
  sharer.keyed = new (allocate(sizeof(Patches))) Patches{{{}, 0, sharer.object.room},
                                                         &backing,
                                                         startInBacking(sharer),
                                                         sizeOf(sharer) / kItemsPerAccess,
                                                         &kMethods};
  sharer.object.room = kHasTable;
  sharer.layout = kPatchedLayout;
}

} // namespace

bool isWorthPatching(const Array &array) {
  return !sparseListOf(array) && sizeOf(array) >= kLeastAllowance * kItemsPerAccess;
}

Patches *patchesForChange(Array &sharer) {
  if (!isPatched(sharer) && backingOf(sharer).object.references > 1 && isWorthPatching(sharer))
    startPatches(sharer);
  if (isPatched(sharer) && keepsPatches(sharer))
    return &patchesOf(sharer);
  makeWritable(sharer);
  return nullptr;
}

bool keepsPatches(const Array &array, uint64_t accesses) {
  Patches &patches = patchesOf(array);
  if (patches.backing->object.references == 1 || patches.allowance < accesses) {
    applyPatches(array);
    return false;
  }
  patches.allowance -= accesses;
  return true;
}

void applyPatches(const Array &array) {
  patchesOf(array).methods->apply(const_cast<Array &>(array));
}

Patches &clonePatches(const Patches &patches) {
  auto *copy = new (allocate(sizeof(Patches))) Patches(patches);
  static_cast<Table &>(*copy) = patches.clone();
  return *copy;
}

void freePatches(Patches &patches) {
  patches.clear();
  deallocate(&patches, sizeof(Patches));
}

} // namespace rock::rt
