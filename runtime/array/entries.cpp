#include "runtime/array/entries.h"

#include "runtime/array/shapes.h"

#include "runtime/text/text.h"

#include <new>
#include <utility>

namespace rock::rt {

uint64_t rock_field_orders[kHasTable - kFirstOrder];

namespace {

uint32_t assignedFieldsOf(const Array &array) {
  uint32_t assigned = 0;
  for (size_t slot = 0; slot < fieldsOf(array).size(); ++slot)
    assigned |= uint32_t{!is(fieldsOf(array)[slot], Tag::Unset)} << slot;
  return assigned;
}

/// An order has each slot plus one in this many bits, the first lowest.
constexpr unsigned kSlotBits = 6;
constexpr unsigned kLongestOrder = 64 / kSlotBits;

size_t orderCount;

/// Numbers the order of an array with no table and one more field. Says whether it could.
bool extendOrder(Array &array, size_t slot) {
  uint64_t order = 0;
  unsigned length = 0;
  for (uint32_t rest = assignedFieldsOf(array); rest != 0; rest &= rest - 1, ++length) {
    if (length == kLongestOrder - 1)
      return false;
    order |= static_cast<uint64_t>(std::countr_zero(rest) + 1) << kSlotBits * length;
  }
  if (array.object.room >= kFirstOrder)
    order = rock_field_orders[array.object.room - kFirstOrder];
  order |= (uint64_t{slot} + 1) << kSlotBits * length;
  size_t index = 0;
  while (index < orderCount && rock_field_orders[index] != order)
    ++index;
  if (index == std::size(rock_field_orders))
    return false;
  rock_field_orders[index] = order;
  orderCount = std::max(orderCount, index + 1);
  array.object.room = static_cast<uint8_t>(kFirstOrder + index);
  return true;
}

/// Gives a field that is about to be assigned for the first time its place in the order.
void recordOrder(Array &array, Value key, size_t slot) {
  if (slot >= array.object.room) {
    array.object.room = static_cast<uint8_t>(slot + 1);
    return;
  }
  if (!array.keyed && extendOrder(array, slot))
    return;
  makeWritable(array);
  requireAnnex(array).exchange(key, makeValue(Tag::Unset, slot));
}

} // namespace

Value *fieldFor(const Array &array, Value key) {
  const Shape &shape = shapeOf(array);
  for (size_t slot = 0; slot < shape.fieldCount; ++slot)
    if (const Value &name = shape.keys[slot]; name.head == key.head)
      if (name.bits == key.bits || (is(key, Tag::String) && equalText(textIn(name), textIn(key))))
        return &fieldsOf(array)[slot];
  return nullptr;
}

ROCK_CALL uint64_t rock_slot_of(Value array, Value key) {
  const std::span<Value> fields = fieldsOf(arrayIn(array));
  const Value *field = fieldFor(arrayIn(array), key);
  return field ? static_cast<uint64_t>(field - fields.data()) : fields.size();
}

Annex &requireAnnex(Array &array) {
  ROCK_INVARIANT(!isSharing(array), "the annex is the array's own");
  if (!array.keyed) [[unlikely]] {
    array.keyed =
        new (allocate(sizeof(Annex))) Annex{{}, assignedFieldsOf(array), array.object.room};
    array.object.room = kHasTable;
  }
  return *annexOf(array);
}

void setKeyed(Array &array, Value key, Value value) {
  ROCK_INVARIANT(!is(key, Tag::Unset) && !is(value, Tag::Unset), "a song never sees Unset");
  if (Value *field = shapeOf(array).fieldCount > 0 ? fieldFor(array, key) : nullptr) {
    if (is(*field, Tag::Unset))
      recordOrder(array, key, static_cast<size_t>(field - fieldsOf(array).data()));
    return release(std::exchange(*field, value));
  }
  if (!array.keyed && isLearning(shapeOf(array)))
    learnKey(shapeOf(array), key);
  Table *patches = isSharing(array) ? patchesForChange(array) : nullptr;
  release((patches ? *patches : requireAnnex(array)).exchange(key, value));
}

KeyedEntries::KeyedEntries(const Array &array) : array_(array) {
  applyAnyPatches(array);
  earlyFields_ = array.keyed ? annexOf(array)->earlyFields : assignedFieldsOf(array);
  earlyOrder_ = array.keyed ? annexOf(array)->earlyOrder : array.object.room;
  for (uint32_t rest = earlyFields_; rest != 0; rest &= rest - 1)
    ++earlyCount_;
  if (array.keyed)
    later_ = annexOf(array)->entries();
}

KeyedEntries::Entry KeyedEntries::operator[](size_t index) const {
  if (index >= earlyCount_) {
    KeyedEntry &entry = later_[index - earlyCount_];
    const bool isField = is(entry.value, Tag::Unset);
    return {entry.key,
            isField ? fieldsOf(array_)[static_cast<size_t>(entry.value.bits)] : entry.value};
  }
  size_t slot = 0;
  if (earlyOrder_ >= kFirstOrder) {
    slot =
        (rock_field_orders[earlyOrder_ - kFirstOrder] >> kSlotBits * index) % (1U << kSlotBits) - 1;
  } else {
    uint32_t rest = earlyFields_;
    for (; index > 0; --index)
      rest &= rest - 1;
    slot = static_cast<size_t>(std::countr_zero(rest));
  }
  return {shapeOf(array_).keys[slot], fieldsOf(array_)[slot]};
}

} // namespace rock::rt
