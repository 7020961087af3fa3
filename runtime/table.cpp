#include "runtime/table.h"

#include "runtime/error.h"
#include "runtime/heap.h"
#include "runtime/limits.h"
#include "runtime/string_object.h"

#include <utility>

namespace rock::rt {
namespace {

uint32_t hashKey(Value key) {
  if (is(key, Tag::String))
    return hashOf(objectIn<String>(key));
  return static_cast<uint32_t>(scramble(key.bits + (key.head << 24 ^ key.head)));
}

bool isSameKey(Value left, Value right) {
  if (left.head != right.head)
    return false;
  return left.bits == right.bits ||
         (is(left, Tag::String) &&
          equalText(textIn(objectIn<String>(left)), textIn(objectIn<String>(right))));
}

} // namespace

inline uint32_t &Table::slotFor(Value key, uint32_t hash) const {
  for (uint32_t position = hash;; ++position) {
    uint32_t &slot = slots_[position & mask_];
    if (slot == 0 || ((slot ^ hash) <= mask_ && isSameKey(entryIn(slot).key, key)))
      return slot;
  }
}

Value Table::find(Value key) const {
  if (count_ == 0)
    return kUnset;
  const uint32_t slot = slotFor(key, hashKey(key));
  return slot == 0 ? kUnset : entryIn(slot).value;
}

Value Table::exchange(Value key, Value value) {
  if (count_ == capacity()) [[unlikely]]
    grow();
  mayHoldArrays_ |= is(value, Tag::Array);
  const uint32_t hash = hashKey(key);
  uint32_t &slot = slotFor(key, hash);
  if (slot != 0)
    return std::exchange(entryIn(slot).value, value);
  entries_[count_++] = {retain(key), value};
  slot = (hash & ~mask_) | count_;
  return kUnset;
}

void Table::grow() {
  if (count_ == kMaxTableEntries)
    fail("the array has too many keys");
  const uint32_t grown = count_ == 0 ? 4 : 2 * count_;
  entries_ =
      static_cast<Entry *>(reallocate(entries_, entryBytes(), uint64_t{grown} * sizeof(Entry)));
  if (slots_)
    deallocate(slots_, slotBytes());
  mask_ = 2 * grown - 1;
  slots_ = static_cast<uint32_t *>(__builtin_memset(allocate(slotBytes()), 0, slotBytes()));
  for (uint32_t index = 0; index < count_; ++index) {
    const uint32_t hash = hashKey(entries_[index].key);
    uint32_t position = hash;
    while (slots_[position & mask_] != 0)
      ++position;
    slots_[position & mask_] = (hash & ~mask_) | (index + 1);
  }
}

Table Table::clone() const {
  Table copy = *this;
  if (!entries_)
    return copy;
  copy.slots_ =
      static_cast<uint32_t *>(__builtin_memcpy(allocate(slotBytes()), slots_, slotBytes()));
  copy.entries_ = static_cast<Entry *>(allocate(entryBytes()));
  for (uint32_t index = 0; index < count_; ++index)
    copy.entries_[index] = {retain(entries_[index].key), retain(entries_[index].value)};
  return copy;
}

void Table::clear() {
  if (!entries_)
    return;
  for (const Entry &entry : entries()) {
    release(entry.key);
    release(entry.value);
  }
  deallocate(entries_, entryBytes());
  deallocate(slots_, slotBytes());
  *this = {};
}

} // namespace rock::rt
