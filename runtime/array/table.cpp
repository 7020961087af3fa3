#include "runtime/array/table.h"

#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"
#include "runtime/operators/equality.h"
#include "runtime/text/string_object.h"

#include <utility>

namespace rock::rt {
namespace {

uint32_t hashKey(Value key) {
  if (is(key, Tag::String))
    return hashOf(objectIn<String>(key));
  if (is(key, Tag::Array))
    return hashOfContents(key);
  return static_cast<uint32_t>(scramble(key.bits + (key.head << 24 ^ key.head)));
}

} // namespace

template <typename Matches> uint32_t &Table::probe(uint32_t hash, Matches matches) const {
  for (uint32_t position = hash;; ++position) {
    uint32_t &slot = slots_[position & mask_];
    if (slot == 0 || ((slot ^ hash) <= mask_ && matches(entryIn(slot).key)))
      return slot;
  }
}

[[gnu::noinline]] uint32_t &Table::slotForString(String &key) const {
  return probe(hashOf(key), [&](Value other) {
    return is(other, Tag::String) &&
           (&objectIn<String>(other) == &key || equalText(textIn(other), textIn(key)));
  });
}

[[gnu::noinline]] uint32_t &Table::slotForArray(Value key) const {
  return probe(hashOfContents(key),
               [&](Value other) { return is(other, Tag::Array) && haveSameContents(key, other); });
}

inline uint32_t &Table::slotFor(Value key) const {
  if (is(key, Tag::String))
    return slotForString(objectIn<String>(key));
  if (is(key, Tag::Array))
    return slotForArray(key);
  return probe(hashKey(key),
               [&](Value other) { return other.bits == key.bits && other.head == key.head; });
}

Value Table::find(Value key) const {
  if (count_ == 0)
    return kUnset;
  const uint32_t slot = slotFor(key);
  return slot == 0 ? kUnset : entryIn(slot).value;
}

Value Table::exchange(Value key, Value value) {
  ROCK_INVARIANT(!is(key, Tag::String) || objectIn<String>(key).length != 1, "a key has one form");
  if (count_ == capacity()) [[unlikely]]
    grow();
  mayHoldArrays_ |= is(value, Tag::Array);
  uint32_t &slot = slotFor(key);
  if (slot != 0)
    return std::exchange(entryIn(slot).value, value);
  entries_[count_++] = {retain(key), value};
  slot = (hashKey(key) & ~mask_) | count_;
  return kUnset;
}

[[gnu::noinline]] void Table::grow() {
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
    probe(hash, [](Value) { return false; }) = (hash & ~mask_) | (index + 1);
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
