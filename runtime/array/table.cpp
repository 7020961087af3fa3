#include "runtime/array/table.h"

#include "runtime/array/array_object.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"
#include "runtime/operators/equality.h"
#include "runtime/text/string_object.h"

namespace rock::rt {
namespace {

constexpr uint32_t kFirstCapacity = 4;

bool isIndexedUnit(Value key) { return is(key, Tag::Char) && key.bits < kIndexedUnits; }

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
  ROCK_INVARIANT(!hasShorterForm(key), "a string has one form");
  return probe(hashOf(objectIn<String>(key)), [&](Value other) {
    return is(other, Tag::String) &&
           (other.bits == key.bits || equalText(textIn(other), textIn(key)));
  });
}

[[gnu::noinline]] void Table::add(Value key, Value value) {
  if (count == capacity()) [[unlikely]]
    grow();
  const uint32_t hash = hashOfKey(key);
  inOrder[count++] = {retain(key), value};
  probe(hash, [](Value) { return false; }) = (hash & ~mask) | count;
  // Few keys seldom collide, and are not worth the second index.
  if (!isIndexedUnit(key) || count < kFirstCapacity || count > UINT8_MAX)
    return;
  if (byUnit)
    byUnit[key.bits] = static_cast<uint8_t>(count);
  else
    indexByUnit();
}

[[gnu::noinline]] void Table::indexByUnit() {
  byUnit = static_cast<uint8_t *>(__builtin_memset(allocate(kIndexedUnits), 0, kIndexedUnits));
  for (uint32_t index = 0; index < count; ++index)
    if (isIndexedUnit(inOrder[index].key))
      byUnit[inOrder[index].key.bits] = static_cast<uint8_t>(index + 1);
}

[[gnu::noinline]] void Table::grow() {
  if (count == kMaxTableEntries)
    fail("the array has too many keys");
  const uint32_t grown = count == 0 ? kFirstCapacity : 2 * count;
  inOrder =
      static_cast<KeyedEntry *>(count == 0 ? allocate(blockSizeFor(kFirstCapacity))
                                           : reallocate(inOrder, blockSize(), blockSizeFor(grown)));
  slots = reinterpret_cast<uint32_t *>(inOrder + grown);
  mask = 2 * grown - 1;
  std::fill_n(slots, mask + size_t{1}, 0);
  for (uint32_t index = 0; index < count; ++index) {
    const uint32_t hash = hashOfKey(inOrder[index].key);
    probe(hash, [](Value) { return false; }) = (hash & ~mask) | (index + 1);
  }
}

Table Table::clone() const {
  Table copy = *this;
  if (!inOrder)
    return copy;
  copy.inOrder = static_cast<KeyedEntry *>(allocate(blockSize()));
  for (uint32_t index = 0; index < count; ++index)
    copy.inOrder[index] = {retain(inOrder[index].key), share(inOrder[index].value)};
  copy.slots = reinterpret_cast<uint32_t *>(copy.inOrder + capacity());
  std::copy_n(slots, mask + size_t{1}, copy.slots);
  if (byUnit)
    copy.byUnit =
        static_cast<uint8_t *>(__builtin_memcpy(allocate(kIndexedUnits), byUnit, kIndexedUnits));
  return copy;
}

void Table::clear() {
  if (!inOrder)
    return;
  for (const KeyedEntry &entry : entries()) {
    release(entry.key);
    release(entry.value);
  }
  deallocate(inOrder, blockSize());
  if (byUnit)
    deallocate(byUnit, kIndexedUnits);
  *this = {};
}

} // namespace rock::rt
