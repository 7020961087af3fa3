#include "runtime/array/list.h"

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

void setLayout(ArrayObject &array, uint32_t layout) { array.layout = array.writeLayout = layout; }

bool canBePacked(Value item) { return !is(item, Tag::Decimal) && item.bits != kHoleBits; }

bool suitsLayout(Value item, uint32_t layout) {
  return layout == kMixedLayout || (item.head == layout && canBePacked(item));
}

void storeDense(ArrayObject &array, uint64_t index, Value item) {
  ROCK_INVARIANT(!isSharing(array) && index < array.capacity, "the place is the array's own");
  if (array.layout == kMixedLayout)
    static_cast<Value *>(array.items)[index] = item;
  else
    static_cast<uint64_t *>(array.items)[index] = item.bits;
}

/// Puts a list into the block at `storage`, and frees its old one.
void replaceStorage(ArrayObject &array, void *storage, uint64_t capacity) {
  if (array.storage)
    deallocate(array.storage, storageSize(array));
  array.items = array.storage = static_cast<char *>(storage);
  array.capacity = capacity;
}

void makeMixed(ArrayObject &array) {
  const uint64_t size = usableSize(std::max(array.capacity, kLeastCapacity) * sizeof(Value));
  auto *items = static_cast<Value *>(allocate(size));
  for (uint64_t index = 0; index < array.length; ++index)
    items[index] = storedItemAt(array, index);
  replaceStorage(array, items, size / sizeof(Value));
  setLayout(array, kMixedLayout);
}

bool hasLayout(const ArrayObject &array, Tag tag) {
  return array.layout == static_cast<uint32_t>(tag);
}

/// The payload of an Int or a Double in a list of Doubles, where negative zero would be a hole.
uint64_t packedDouble(Value number) { return std::bit_cast<uint64_t>(doubleIn(number) + 0.0); }

void widenToDoubles(ArrayObject &array) {
  for (uint64_t &bits :
       std::span(static_cast<uint64_t *>(array.items), static_cast<size_t>(array.length)))
    if (bits != kHoleBits)
      bits = packedDouble(makeValue(Tag::Int, bits));
  setLayout(array, static_cast<uint32_t>(Tag::Double));
}

/// Changes the layout of a dense list, if need be, to one that can hold `item`. Gives the item in
/// the form that the list holds it in.
Value adaptLayout(ArrayObject &array, Value item) {
  if (suitsLayout(item, array.layout))
    return item;
  if (is(item, Tag::Double) && hasLayout(array, Tag::Int))
    widenToDoubles(array);
  if (isNumber(item) && hasLayout(array, Tag::Double))
    return makeValue(Tag::Double, packedDouble(item));
  if (array.length == 0 && canBePacked(item))
    setLayout(array, static_cast<uint32_t>(item.head));
  else
    makeMixed(array);
  return item;
}

/// Raises the capacity of a dense list to at least `needed`.
void makeRoom(ArrayObject &array, uint64_t needed) {
  if (needed > kMaxListLength)
    failListTooLong();
  const size_t oldSize = storageSize(array);
  if (array.items != array.storage)
    __builtin_memmove(array.storage, array.items, array.length * itemSize(array));
  uint64_t size = oldSize;
  // Sliding is enough only if it leaves room in proportion to the work that it took.
  if ((needed + array.length / 2) * itemSize(array) > oldSize) {
    const uint64_t capacity = std::clamp(needed + array.length, kLeastCapacity, kMaxListLength);
    size = usableSize(std::max<uint64_t>(capacity * itemSize(array), oldSize));
    array.storage = static_cast<char *>(reallocate(array.storage, oldSize, size));
  }
  array.items = array.storage;
  array.capacity = size / itemSize(array);
}

/// Lengthens a dense list with holes.
void extendWithHoles(ArrayObject &array, uint64_t length) {
  if (length > array.capacity)
    makeRoom(array, length);
  const Value hole = array.layout == kMixedLayout ? kUnset : makeValue(Tag::Unset, kHoleBits);
  for (uint64_t index = array.length; index < length; ++index)
    storeDense(array, index, hole);
  array.length = length;
}

void setDenseItem(ArrayObject &array, uint64_t index, Value item) {
  item = adaptLayout(array, item);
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
bool wouldBeMostlyHoles(const ArrayObject &array, uint64_t index) {
  if (index < array.capacity || index == array.length || index < kAlwaysDenseLength)
    return false;
  uint64_t present = 0;
  for (uint64_t at = 0; at < array.length && present * kSparseRatio < index; ++at)
    present += !is(storedItemAt(array, at), Tag::Unset);
  return present * kSparseRatio < index || index >= kMaxListLength;
}

void makeSparse(ArrayObject &array) {
  auto *sparse = new (allocate(sizeof(SparseList))) SparseList{};
  for (uint64_t index = 0; index < array.length; ++index)
    if (const Value item = storedItemAt(array, index); !is(item, Tag::Unset))
      sparse->items.exchange(sparseKey(*sparse, index), item);
  replaceStorage(array, nullptr, 0);
  array.items = sparse;
  array.layout = kSparseLayout;
  array.writeLayout = kLockedLayout;
}

void makeDense(ArrayObject &array, SparseList &sparse) {
  const uint64_t length = std::exchange(array.length, 0);
  array.items = nullptr;
  setLayout(array, static_cast<uint32_t>(Tag::Int));
  for (Table::Entry &entry : sparse.items.entries()) {
    if (is(entry.value, Tag::Unset))
      continue;
    const Value item = adaptLayout(array, std::exchange(entry.value, kUnset));
    extendWithHoles(array, length);
    storeDense(array, entry.key.bits - sparse.rolled, item);
  }
  sparse.items.clear();
  deallocate(&sparse, sizeof(SparseList));
}

void setSparseItem(ArrayObject &array, SparseList &sparse, uint64_t index, Value item) {
  if (index >= kIndexLimit)
    failListTooLong();
  const Value old = sparse.items.exchange(sparseKey(sparse, index), item);
  array.length = std::max(array.length, index + 1);
  if (array.length <= kMaxListLength && sparse.items.entries().size() >= array.length / kDenseRatio)
    makeDense(array, sparse);
  release(old);
}

/// Gives the first or last item of a list that is about to lose it.
Value takeEndItem(ArrayObject &array, uint64_t index) {
  if (isSharing(array)) {
    if (array.backing->object.references > 1 && !sparseListOf(array))
      return retain(storedItemAt(array, index));
    stopSharing(array);
  }
  const Value item = storedItemAt(array, index);
  if (SparseList *sparse = sparseListOf(array); sparse && !is(item, Tag::Unset))
    sparse->items.exchange(sparseKey(*sparse, index), kUnset);
  return item;
}

} // namespace

Value sparseItemAt(const SparseList &list, uint64_t index) {
  return list.items.find(sparseKey(list, index));
}

void *startList(ArrayObject &array, uint32_t layout, uint64_t length) {
  setLayout(array, layout);
  if (length > 0) {
    const uint64_t size = usableSize(length * itemSize(array));
    array.items = array.storage = static_cast<char *>(allocate(size));
    array.capacity = layout == kMixedLayout ? size / sizeof(Value) : size / sizeof(uint64_t);
    array.length = length;
  }
  return array.items;
}

void setItem(ArrayObject &array, uint64_t index, Value item) {
  makeWritable(array);
  if (!sparseListOf(array) && wouldBeMostlyHoles(array, index))
    makeSparse(array);
  if (SparseList *sparse = sparseListOf(array))
    setSparseItem(array, *sparse, index, item);
  else
    setDenseItem(array, index, item);
}

void pushItem(ArrayObject &array, Value item) {
  ROCK_INVARIANT(!is(item, Tag::Unset), "a song never sees Unset");
  if (!array.items && !isSharing(array) && canBePacked(item)) {
    startList(array, static_cast<uint32_t>(item.head), kLeastCapacity);
    array.length = 0;
  }
  if (array.length < array.capacity && suitsLayout(item, array.writeLayout)) [[likely]]
    storeDense(array, array.length++, item);
  else
    setItem(array, array.length, item);
}

Value rollItem(ArrayObject &array) {
  const Value item = takeEndItem(array, 0);
  --array.length;
  if (SparseList *sparse = sparseListOf(array)) {
    ++sparse->rolled;
  } else {
    array.items = static_cast<char *>(array.items) + itemSize(array);
    array.capacity -= !isSharing(array);
  }
  return item;
}

Value popItem(ArrayObject &array) {
  const Value item = takeEndItem(array, array.length - 1);
  --array.length;
  return item;
}

uint64_t walkableLength(const ArrayObject &array) {
  if (array.length > kMaxListLength)
    fail("the array is too long to go through");
  return array.length;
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
  const Value scope = rock_new_array(place);
  std::fill_n(static_cast<Value *>(startList(arrayIn(scope), kMixedLayout, size.bits)), size.bits,
              kUnset);
  return scope;
}

} // namespace rock::rt
