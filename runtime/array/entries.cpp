#include "runtime/array/entries.h"

#include "runtime/array/sharing.h"
#include "runtime/text/text.h"

#include <new>
#include <utility>

namespace rock::rt {
namespace {

uint32_t assignedFieldsOf(const Array &array) {
  uint32_t assigned = 0;
  for (size_t slot = 0; slot < fieldsOf(array).size(); ++slot)
    assigned |= uint32_t{!is(fieldsOf(array)[slot], Tag::Unset)} << slot;
  return assigned;
}

/// Gives a field that is about to be assigned for the first time its place in the order.
void recordOrder(Array &array, Value key, size_t slot) {
  if (slot >= array.object.room) {
    array.object.room = static_cast<uint8_t>(slot + 1);
    return;
  }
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

Annex &requireAnnex(Array &array) {
  ROCK_INVARIANT(!isSharing(array), "the annex is the array's own");
  if (!array.keyed) [[unlikely]] {
    array.keyed = new (allocate(sizeof(Annex))) Annex{{}, assignedFieldsOf(array)};
    array.object.room = UINT8_MAX;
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
  makeWritable(array);
  release(requireAnnex(array).exchange(key, value));
}

KeyedEntries::KeyedEntries(const Array &array)
    : array_(array),
      earlyFields_(array.keyed ? annexOf(array)->earlyFields : assignedFieldsOf(array)) {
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
  uint32_t rest = earlyFields_;
  for (; index > 0; --index)
    rest &= rest - 1;
  const auto slot = static_cast<size_t>(std::countr_zero(rest));
  return {shapeOf(array_).keys[slot], fieldsOf(array_)[slot]};
}

} // namespace rock::rt
