#include "runtime/array/table.h"

#include "runtime/array/array_object.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"
#include "runtime/operators/equality.h"
#include "runtime/text/string_object.h"

namespace rock::rt {
namespace {

template <typename T> T *zeroed(size_t size) {
  return static_cast<T *>(__builtin_memset(allocate(size), 0, size));
}

template <typename T> T *duplicated(const T *block, size_t size) {
  return block ? static_cast<T *>(__builtin_memcpy(allocate(size), block, size)) : nullptr;
}

} // namespace

uint32_t Table::hashOfKey(Value key) {
  if (is(key, Tag::String))
    return hashOf(objectIn<String>(key));
  return is(key, Tag::Array) ? hashOfContents(key) : hashOfBits(key);
}

[[gnu::noinline]] uint32_t &Table::slotForContents(Value key) const {
  if (is(key, Tag::Array))
    return probe(hashOfContents(key), [&](Value other) {
      return is(other, Tag::Array) && haveSameContents(key, other);
    });
  ROCK_INVARIANT(is(shortestForm(key), Tag::String), "a key has one form");
  return probe(hashOf(objectIn<String>(key)), [&](Value other) {
    return is(other, Tag::String) &&
           (other.bits == key.bits || equalText(textIn(other), textIn(key)));
  });
}

[[gnu::noinline]] void Table::add(Value key, Value value) {
  if (count_ == capacity()) [[unlikely]]
    grow();
  const uint32_t hash = hashOfKey(key);
  inOrder[count_++] = {retain(key), value};
  probe(hash, [](Value) { return false; }) = (hash & ~mask_) | count_;
  if (is(key, Tag::Char) && key.bits < kIndexedUnits && count_ <= UINT8_MAX) {
    if (!byUnit)
      byUnit = zeroed<uint8_t>(kIndexedUnits);
    byUnit[key.bits] = static_cast<uint8_t>(count_);
  }
}

[[gnu::noinline]] void Table::grow() {
  if (count_ == kMaxTableEntries)
    fail("the array has too many keys");
  const uint32_t grown = count_ == 0 ? 4 : 2 * count_;
  inOrder = static_cast<KeyedEntry *>(
      reallocate(inOrder, entryBytes(), uint64_t{grown} * sizeof(KeyedEntry)));
  if (slots_)
    deallocate(slots_, slotBytes());
  mask_ = 2 * grown - 1;
  slots_ = zeroed<uint32_t>(slotBytes());
  for (uint32_t index = 0; index < count_; ++index) {
    const uint32_t hash = hashOfKey(inOrder[index].key);
    probe(hash, [](Value) { return false; }) = (hash & ~mask_) | (index + 1);
  }
}

Table Table::clone() const {
  Table copy = *this;
  if (!inOrder)
    return copy;
  copy.slots_ = duplicated(slots_, slotBytes());
  copy.byUnit = duplicated(byUnit, kIndexedUnits);
  copy.inOrder = static_cast<KeyedEntry *>(allocate(entryBytes()));
  for (uint32_t index = 0; index < count_; ++index)
    copy.inOrder[index] = {retain(inOrder[index].key), share(inOrder[index].value)};
  return copy;
}

void Table::clear() {
  if (!inOrder)
    return;
  for (const KeyedEntry &entry : entries()) {
    release(entry.key);
    release(entry.value);
  }
  deallocate(inOrder, entryBytes());
  deallocate(slots_, slotBytes());
  if (byUnit)
    deallocate(byUnit, kIndexedUnits);
  *this = {};
}

} // namespace rock::rt
