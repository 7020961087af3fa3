// A few changes to a long array whose contents are shared.
//
// `list = Set taking list, index` writes to a copy while the caller still holds the original, which
// it is about to drop. So a long sharer does not copy its backing at the first change. It keeps the
// change in a small table, and looks there first. Once it is the last sharer it takes the contents
// back, and applies its patches.
//
// Only the runtime can read a patched array, which is slow. Each access therefore draws on an
// allowance in proportion to its size, and when that is spent it makes its copy after all.

#pragma once

#include "runtime/array/sharing.h"

namespace rock::rt {

/// What `Array::keyed` of a patched array points to. An item's key is its index in the backing, and
/// an Unset one is a hole. `earlyOrder` is the `room` that the array had before.
struct Patches : Annex {
  Array *backing;
  uint64_t start; ///< The index in the backing of the first item.
  uint64_t allowance;
  /// Through these, a song that only reads arrays need not link the code that changes them.
  const struct Methods {
    Value (*itemAt)(const Array &, uint64_t index);
    Value (*entry)(const Array &, Value key);
    void (*apply)(Array &);
  } *methods;

  Value keyOfItem(uint64_t index) const { return makeValue(Tag::Int, start + index); }
};

/// Whether the key of a patch is that of an item.
inline bool patchesItem(Value key) { return is(key, Tag::Int) && key.bits < UINT32_MAX; }

inline Patches &patchesOf(const Array &array) { return *static_cast<Patches *>(array.keyed); }

/// Whether an array is long enough for patches to cost less than a copy.
bool isWorthPatching(const Array &array);

/// Whether a copy that is about to be changed should share the storage of the array.
inline bool isWorthSharing(const Array &array) {
  return isPatched(array) || isWorthPatching(array);
}

/// Gives the patches of a sharer for one more change, or else makes it writable and gives null.
Patches *patchesForChange(Array &sharer);

/// Pays for some accesses to a patched array, and says whether it is still patched.
bool keepsPatches(const Array &array, uint64_t accesses = 1);

/// What `storedItemAt` and `findKeyed` give, but for fields.
inline Value patchedItemAt(const Array &array, uint64_t index) {
  return patchesOf(array).methods->itemAt(array, index);
}
inline Value patchedEntry(const Array &array, Value key) {
  return patchesOf(array).methods->entry(array, key);
}

Patches &clonePatches(const Patches &patches);
void freePatches(Patches &patches);

} // namespace rock::rt
