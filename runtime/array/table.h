// A hash table that remembers the order in which its keys came.
//
// The entries lie side by side in that order, so walking them needs no links, and a song never
// removes one. A separate index with twice as many slots finds them by linear probing. A slot is
// 32 bits: the entry's position plus one in the bits that the mask covers, and the rest of the
// key's hash above them, so a probe seldom reads an entry that it does not want.
//
// Keys are compared exactly: strings by their units, arrays by their contents and everything else
// by its bits. So the caller gives each key one form, with no whole Decimal for an Int and no
// String for a Char, and never changes an array that is a key.

#pragma once

#include "runtime/core/value.h"

#include <span>

namespace rock::rt {

/// Owns its keys and values, but has no destructor: `clear` it when done.
class Table {
public:
  /// A key and its value.
  struct Entry {
    Value key;
    Value value;
  };

  /// The entries in order of insertion.
  std::span<Entry> entries() const { return {entries_, count_}; }

  /// Whether any value has ever been an array.
  bool mayHoldArrays() const { return mayHoldArrays_; }

  /// The value of a key, borrowed, or Unset.
  Value find(Value key) const;

  /// Consumes `value` and gives the one that it replaces, or Unset. The key is borrowed.
  Value exchange(Value key, Value value);

  /// A table with the same keys and values.
  Table clone() const;

  /// Releases the keys and values and frees the storage.
  void clear();

private:
  /// The slot that leads to a key, or else the empty one where it belongs.
  uint32_t &slotFor(Value key) const;
  uint32_t &slotForString(String &key) const;
  uint32_t &slotForArray(Value key) const;
  template <typename Matches> uint32_t &probe(uint32_t hash, Matches matches) const;
  Entry &entryIn(uint32_t slot) const { return entries_[(slot & mask_) - 1]; }
  uint32_t capacity() const { return (mask_ + 1) / 2; }
  size_t entryBytes() const { return capacity() * sizeof(Entry); }
  size_t slotBytes() const { return capacity() * 2 * sizeof(uint32_t); }
  void grow();

  Entry *entries_ = nullptr;
  uint32_t *slots_ = nullptr;
  uint32_t count_ = 0;
  uint32_t mask_ = 0;
  bool mayHoldArrays_ = false;
};

} // namespace rock::rt
