// A hash table that remembers the order in which its keys came.
//
// The entries lie side by side in that order, so walking them needs no links, and a song never
// removes one. An index after them, with twice as many slots, finds them by linear probing. A slot
// is 32 bits: the entry's position plus one in the bits that the mask covers, and the rest of the
// key's hash above them, so a probe seldom reads an entry that it does not want. A table with
// letters for keys has a second index, by their codes, in which none collide.
//
// Keys are compared exactly: strings by their units, arrays by their contents and everything else
// by its bits. So the caller gives each key one form, with no whole Decimal for an Int, and never
// changes an array that is a key.

#pragma once

#include "runtime/core/bytes.h"
#include "runtime/core/value.h"

#include <span>

namespace rock::rt {

/// Owns its keys and values, but has no destructor: `clear` it when done.
class Table : public Entries {
public:
  /// The entries in order of insertion.
  std::span<KeyedEntry> entries() const { return {inOrder, count}; }

  /// Whether any value has ever been an array.
  bool mayHoldArrays() const { return mayHoldArrays_; }

  /// The entry of a key, or null.
  KeyedEntry *entryFor(Value key) const {
    if (count == 0)
      return nullptr;
    const uint32_t slot = slotFor(key);
    return slot == 0 ? nullptr : &entryIn(slot);
  }

  /// The value of a key, borrowed, or Unset.
  Value find(Value key) const {
    const KeyedEntry *entry = entryFor(key);
    return entry ? entry->value : kUnset;
  }

  /// Consumes `value` and gives the one that it replaces, or Unset. The key is borrowed.
  Value exchange(Value key, Value value);

  /// A table with the same keys and values.
  Table clone() const;

  /// Releases the keys and values and frees the storage.
  void clear();

private:
  static uint32_t hashOfBits(Value key) {
    return static_cast<uint32_t>(scramble(key.bits + (key.head << kHeadShift ^ key.head)));
  }
  static uint32_t hashOfKey(Value key);

  /// The slot that leads to a key, or else the empty one where it belongs.
  uint32_t &slotFor(Value key) const {
    if (is(key, Tag::String) || is(key, Tag::Array))
      return slotForContents(key);
    return probe(hashOfBits(key),
                 [&](Value other) { return other.bits == key.bits && other.head == key.head; });
  }
  uint32_t &slotForContents(Value key) const;

  template <typename Matches> uint32_t &probe(uint32_t hash, Matches matches) const {
    for (uint32_t position = hash;; ++position) {
      uint32_t &slot = slots[position & mask];
      if (slot == 0 || ((slot ^ hash) <= mask && matches(entryIn(slot).key)))
        return slot;
    }
  }

  KeyedEntry &entryIn(uint32_t slot) const { return inOrder[(slot & mask) - 1]; }
  uint32_t capacity() const { return (mask + 1) / 2; }
  static uint64_t blockSizeFor(uint32_t capacity) {
    return uint64_t{capacity} * (sizeof(KeyedEntry) + 2 * sizeof(uint32_t));
  }
  size_t blockSize() const { return static_cast<size_t>(blockSizeFor(capacity())); }
  void add(Value key, Value value);
  void grow();
  void indexByUnit();

  bool mayHoldArrays_ = false;
};

inline Value Table::exchange(Value key, Value value) {
  mayHoldArrays_ |= is(value, Tag::Array);
  KeyedEntry *entry = entryFor(key);
  if (!entry) {
    add(key, value);
    return kUnset;
  }
  const Value old = entry->value;
  entry->value = value;
  return old;
}

} // namespace rock::rt
