#include "runtime/array/list.h"

#include "runtime/array/shapes.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"
#include "runtime/number/number.h"

#include <algorithm>
#include <new>
#include <utility>

namespace rock::rt {
namespace {

constexpr uint64_t kLeastCapacity = 4;

/// A list this short is dense however few items it has.
constexpr uint64_t kAlwaysDenseLength = 4096;
/// A list turns sparse when fewer than one place in this many would hold an item...
constexpr uint64_t kSparseRatio = 64;
/// ...and dense when one in this many does. The gap between the two pays for each change.
constexpr uint64_t kDenseRatio = 32;

[[noreturn]] void failListTooLong() { fail("the array would be too long"); }

bool canBePacked(Value item) {
  return is(item, Tag::Char) ? item.bits < kHoleByte
                             : !is(item, Tag::Decimal) && item.bits != kHoleBits;
}

bool suitsLayout(Value item, uint8_t layout) {
  return layout == kMixedLayout || (item.head == layout && canBePacked(item));
}

void storeDense(Array &array, uint64_t index, Value item) {
  ROCK_INVARIANT(!isSharing(array) && index < array.capacity, "the place is the array's own");
  if (array.layout == kMixedLayout)
    static_cast<Value *>(array.items)[index] = item;
  else if (itemSize(array) == 1)
    static_cast<uint8_t *>(array.items)[index] = static_cast<uint8_t>(item.bits);
  else
    static_cast<uint64_t *>(array.items)[index] = item.bits;
}

/// Gives an empty list another layout.
void restartList(Array &array, uint8_t layout) {
  dropSpilledStorage(array);
  placeList(array, storageOf(array), layout);
}

void makeMixed(Array &array) {
  const uint64_t capacity = std::max(array.length + array.length / 2, kLeastCapacity);
  const std::span<char> storage = spilledStorage(capacity * sizeof(Value));
  for (uint64_t index = 0; index < array.length; ++index)
    reinterpret_cast<Value *>(storage.data())[index] = storedItemAt(array, index);
  dropSpilledStorage(array);
  placeList(array, storage, kMixedLayout);
}

/// The payload of an Int or a Double in a list of Doubles, where negative zero would be a hole.
uint64_t packedDouble(Value number) { return std::bit_cast<uint64_t>(doubleIn(number) + 0.0); }

void widenToDoubles(Array &array) {
  for (uint64_t &bits :
       std::span(static_cast<uint64_t *>(array.items), static_cast<size_t>(array.length)))
    if (bits != kHoleBits)
      bits = packedDouble(makeValue(Tag::Int, bits));
  array.layout = array.writeLayout = static_cast<uint8_t>(Tag::Double);
}

/// Changes the layout of a dense list, if need be, to one that can hold `item`. Gives the item in
/// the form that the list holds it in.
Value adaptLayout(Array &array, Value item) {
  if (suitsLayout(item, array.layout))
    return item;
  if (is(item, Tag::Double) && hasLayout(array, Tag::Int))
    widenToDoubles(array);
  if (isNumber(item) && hasLayout(array, Tag::Double))
    return makeValue(Tag::Double, packedDouble(item));
  if (array.length == 0)
    restartList(array, canBePacked(item) ? static_cast<uint8_t>(item.head) : kMixedLayout);
  else
    makeMixed(array);
  return item;
}

/// Raises the capacity of a dense list to at least `needed`.
void makeRoom(Array &array, uint64_t needed) {
  if (needed > kMaxListLength)
    failListTooLong();
  std::span<char> storage = storageOf(array);
  const auto size = static_cast<size_t>(array.length) * itemSize(array);
  if (array.items != storage.data())
    __builtin_memmove(storage.data(), array.items, size);
  // Sliding is enough only if it leaves room in proportion to the work that it took.
  if ((needed + array.length / 2) * itemSize(array) > storage.size()) {
    const uint64_t capacity = std::clamp(needed + array.length, kLeastCapacity, kMaxListLength);
    const uint64_t grown = std::max<uint64_t>(capacity * itemSize(array), storage.size());
    const char *old = storage.data();
    storage = spilledStorage(grown, hasFlag(array, kSpilledFlag) ? storage : std::span<char>());
    if (!hasFlag(array, kSpilledFlag))
      copyBytes(storage.data(), old, size);
  }
  placeList(array, storage, array.layout);
}

/// What `storeDense` stores for a hole.
Value holeFor(const Array &array) {
  const uint64_t bits = itemSize(array) == 1 ? kHoleByte : kHoleBits;
  return array.layout == kMixedLayout ? kUnset : makeValue(Tag::Unset, bits);
}

/// Lengthens a dense list with holes.
void extendWithHoles(Array &array, uint64_t length) {
  if (length > array.capacity)
    makeRoom(array, length);
  const Value hole = holeFor(array);
  for (uint64_t index = array.length; index < length; ++index)
    storeDense(array, index, hole);
  array.length = length;
}

void setDenseItem(Array &array, uint64_t index, Value item) {
  item = adaptLayout(array, item);
  if (index > array.length)
    array.holesEnd = static_cast<uint32_t>(index);
  if (index >= array.length)
    extendWithHoles(array, index + 1);
  const Value old = storedItemAt(array, index);
  storeDense(array, index, item);
  release(old);
}

Value sparseKey(const SparseList &list, uint64_t index) {
  return makeValue(Tag::Int, index + list.rolled);
}

/// Whether a dense list that has to grow to reach `index` had better be sparse.
bool wouldBeMostlyHoles(const Array &array, uint64_t index) {
  if (index < array.capacity || index == array.length || index < kAlwaysDenseLength)
    return false;
  uint64_t present = 0;
  for (uint64_t at = 0; at < array.length && present * kSparseRatio < index; ++at)
    present += !is(storedItemAt(array, at), Tag::Unset);
  return present * kSparseRatio < index || index >= kMaxListLength;
}

void makeSparse(Array &array) {
  auto *sparse = new (allocate(sizeof(SparseList))) SparseList{};
  for (uint64_t index = 0; index < array.length; ++index)
    if (const Value item = storedItemAt(array, index); !is(item, Tag::Unset))
      sparse->items.exchange(sparseKey(*sparse, index), item);
  dropSpilledStorage(array);
  vacateRoom(array);
  array.capacity = 0;
  array.items = sparse;
  array.layout = kSparseLayout;
  array.writeLayout = kLockedLayout;
}

void makeDense(Array &array, SparseList &sparse) {
  const uint64_t length = std::exchange(array.length, 0);
  restartList(array, shapeOf(array).layout);
  array.holesEnd = static_cast<uint32_t>(length);
  for (KeyedEntry &entry : sparse.items.entries()) {
    if (is(entry.value, Tag::Unset))
      continue;
    const Value item = adaptLayout(array, std::exchange(entry.value, kUnset));
    extendWithHoles(array, length);
    storeDense(array, entry.key.bits - sparse.rolled, item);
  }
  sparse.items.clear();
  deallocate(&sparse, sizeof(SparseList));
}

void setSparseItem(Array &array, SparseList &sparse, uint64_t index, Value item) {
  if (index >= kIndexLimit)
    failListTooLong();
  const Value old = sparse.items.exchange(sparseKey(sparse, index), item);
  array.length = std::max(array.length, index + 1);
  if (array.length <= kMaxListLength && sparse.items.entries().size() >= array.length / kDenseRatio)
    makeDense(array, sparse);
  release(old);
}

/// Gives the first or last item of a list that is about to lose it.
Value takeEndItem(Array &array, uint64_t index) {
  takeBackIfAlone(array);
  if (sparseListOf(array))
    makeWritable(array);
  // Reading may be the last straw for its patches.
  const Value item = storedItemAt(array, index);
  if (isSharing(array))
    return retain(item);
  if (SparseList *sparse = sparseListOf(array); sparse && !is(item, Tag::Unset))
    sparse->items.exchange(sparseKey(*sparse, index), kUnset);
  return item;
}

/// Makes room from index `from` on for the rounds of a loop that counts from `first` to `last`.
void reserve(Array &array, uint64_t from, Value first, Value last, Place place) {
  // Past this size a list grows by remapping, which is as good.
  constexpr uint64_t kLongestReserved = uint64_t{1} << 21;
  if (array.writeLayout == kLockedLayout || intIn(last) <= intIn(first) || from > kLongestReserved)
    return;
  currentPlace = place;
  if (const uint64_t needed = from + std::min(last.bits - first.bits, kLongestReserved);
      needed > array.capacity)
    makeRoom(array, needed);
}

/// Appends to a sharer that sees its backing's last item, where no other sharer looks. An item that
/// could lead back to the backing is refused.
bool pushShared(Array &sharer, Value item) {
  Array &backing = backingOf(sharer);
  const auto endOf = [](const Array &array) {
    return static_cast<const char *>(array.items) + array.length * itemSize(array);
  };
  if (isPatched(sharer) || backing.object.references == 1 || tagOf(item) >= Tag::Array ||
      !suitsLayout(item, backing.writeLayout) || backing.length == backing.capacity ||
      endOf(sharer) != endOf(backing))
    return false;
  storeDense(backing, backing.length++, item);
  ++sharer.length;
  return true;
}

/// Stores an item or a hole in a sharer without a copy of its contents, or else makes it writable.
[[gnu::noinline]] bool storeShared(Array &sharer, uint64_t index, Value item) {
  if (index == sharer.length && pushShared(sharer, item))
    return true;
  Patches *patches = index <= sharer.length ? patchesForChange(sharer) : nullptr;
  if (!patches) {
    makeWritable(sharer);
    return false;
  }
  sharer.length = std::max(sharer.length, index + 1);
  release(patches->exchange(patches->keyOfItem(index), item));
  return true;
}

} // namespace

Value sparseItemAt(const SparseList &list, uint64_t index) {
  return list.items.find(sparseKey(list, index));
}

Array &newList(uint8_t layout, uint64_t length) {
  const uint64_t size = length * itemSizeOf(layout);
  Array &array = *rock_new_shaped(shapeWithRoom(0, size), currentPlace);
  const std::span<char> room = storageOf(array);
  placeList(array, size <= room.size() ? room : spilledStorage(size), layout);
  array.length = length;
  return array;
}

void setItem(Array &array, uint64_t index, Value item) {
  if (isSharing(array) && storeShared(array, index, item))
    return;
  if (!sparseListOf(array) && wouldBeMostlyHoles(array, index))
    makeSparse(array);
  if (SparseList *sparse = sparseListOf(array))
    setSparseItem(array, *sparse, index, item);
  else
    setDenseItem(array, index, item);
}

void vacateItem(Array &array, uint64_t index) {
  if (isSharing(array) && storeShared(array, index, kUnset))
    return;
  if (index == array.length)
    extendWithHoles(array, index + 1);
  const Value item = storedItemAt(array, index);
  if (SparseList *sparse = sparseListOf(array))
    sparse->items.exchange(sparseKey(*sparse, index), kUnset);
  else
    storeDense(array, index, holeFor(array));
  release(item);
}

void pushItem(Array &array, Value item) {
  ROCK_INVARIANT(!is(item, Tag::Unset), "a song never sees Unset");
  if (suitsLayout(item, array.writeLayout)) [[likely]] {
    if (array.length == array.capacity)
      makeRoom(array, array.length + 1);
    storeDense(array, array.length++, item);
  } else {
    setItem(array, array.length, item);
  }
}

Value rollItem(Array &array) {
  const Value item = takeEndItem(array, 0);
  --array.length;
  if (SparseList *sparse = sparseListOf(array)) {
    ++sparse->rolled;
  } else if (isPatched(array)) {
    ++patchesOf(array).start;
  } else {
    array.items = static_cast<char *>(array.items) + itemSize(array);
    array.capacity -= !isSharing(array);
  }
  return item;
}

Value popItem(Array &array) {
  const Value item = takeEndItem(array, array.length - 1);
  --array.length;
  return item;
}

uint64_t walkableLength(const Array &array) {
  if (array.length > kMaxListLength)
    fail("the array is too long to go through");
  return array.length;
}

ROCK_CALL void rock_reserve_range(Value array, Value first, Value last, Place place) {
  if (is(array, Tag::Array) && first.bits <= arrayIn(array).length + kLeastCapacity)
    reserve(arrayIn(array), first.bits, first, last, place);
}

ROCK_CALL void rock_reserve_more(Value array, Value first, Value last, Place place) {
  if (is(array, Tag::Array))
    reserve(arrayIn(array), arrayIn(array).length, first, last, place);
}

ROCK_CALL void rock_array_push(Value array, Value item, Place place) {
  currentPlace = place;
  pushItem(arrayIn(array), item);
}

ROCK_CALL Value rock_array_roll(Value array, Place place) {
  currentPlace = place;
  return arrayIn(array).length == 0 ? kMysterious : visibleItem(rollItem(arrayIn(array)));
}

ROCK_CALL Value rock_array_pop(Value array, Place place) {
  currentPlace = place;
  return arrayIn(array).length == 0 ? kMysterious : visibleItem(popItem(arrayIn(array)));
}

ROCK_CALL Value rock_new_scope(Value size, Place place) {
  currentPlace = place;
  const Array &scope = newList(kMixedLayout, size.bits);
  std::fill_n(static_cast<Value *>(scope.items), size.bits, kUnset);
  return valueOf(scope);
}

} // namespace rock::rt
