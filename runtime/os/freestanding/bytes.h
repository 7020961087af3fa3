// The loops behind memcpy and its relatives, under names that a hosted test can call.
//
// Short runs are two loads that overlap in the middle, with no loop. Long runs move a block at a
// time, and finish with one more block that overlaps the last.

#pragma once

#include <stddef.h>
#include <stdint.h>

// Keeps the optimiser from turning a loop back into a call of the function that it implements.
#if __has_attribute(no_builtin)
#define ROCK_NO_BUILTIN __attribute__((no_builtin))
#else
#define ROCK_NO_BUILTIN
#endif

namespace rock::rt::os::bytes {

using Byte = unsigned char;
using Vector = Byte __attribute__((vector_size(16)));

/// What a long loop moves in one round.
struct Block {
  Vector low, high;
};

/// Reads a `T` at any alignment.
template <typename T> [[gnu::always_inline]] inline T load(const Byte *from) {
  T value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

/// Writes a `T` at any alignment.
template <typename T> [[gnu::always_inline]] inline void store(Byte *to, const T &value) {
  __builtin_memcpy(to, &value, sizeof value);
}

/// Moves from one to two times the size of `T`.
template <typename T>
[[gnu::always_inline]] inline void moveEnds(Byte *to, const Byte *from, size_t size) {
  const T head = load<T>(from), tail = load<T>(from + size - sizeof(T));
  store(to, head);
  store(to + size - sizeof(T), tail);
}

/// Copies `size` bytes; the two runs may overlap.
ROCK_NO_BUILTIN inline void move(Byte *to, const Byte *from, size_t size) {
  if (size <= 16) {
    if (size >= 8)
      moveEnds<uint64_t>(to, from, size);
    else if (size >= 4)
      moveEnds<uint32_t>(to, from, size);
    else if (size >= 2)
      moveEnds<uint16_t>(to, from, size);
    else if (size == 1)
      *to = *from;
    return;
  }
  if (size <= sizeof(Block))
    return moveEnds<Vector>(to, from, size);

  const size_t last = size - sizeof(Block);
  const Block head = load<Block>(from), tail = load<Block>(from + last);
  if (reinterpret_cast<uintptr_t>(to) - reinterpret_cast<uintptr_t>(from) >= size) {
    for (size_t at = sizeof(Block); at < last; at += sizeof(Block))
      store(to + at, load<Block>(from + at));
  } else {
    for (size_t end = last; end > sizeof(Block); end -= sizeof(Block))
      store(to + end - sizeof(Block), load<Block>(from + end - sizeof(Block)));
  }
  store(to, head);
  store(to + last, tail);
}

/// Sets `size` bytes to `value`.
ROCK_NO_BUILTIN inline void fill(Byte *to, Byte value, size_t size) {
  const Vector pattern = Vector{} + value;
  if (size < sizeof pattern) {
    while (size-- > 0)
      *to++ = value;
    return;
  }
  const size_t last = size - sizeof pattern;
  for (size_t at = 0; at < last; at += sizeof pattern)
    store(to + at, pattern);
  store(to + last, pattern);
}

/// The difference between the first bytes that differ, or zero.
ROCK_NO_BUILTIN inline int compare(const Byte *left, const Byte *right, size_t size) {
  size_t at = 0;
  while (size - at >= 8 && load<uint64_t>(left + at) == load<uint64_t>(right + at))
    at += 8;
  for (; at < size; ++at)
    if (left[at] != right[at])
      return left[at] - right[at];
  return 0;
}

/// The first of `size` bytes that equals `value`, or null.
ROCK_NO_BUILTIN inline const Byte *find(const Byte *from, Byte value, size_t size) {
  constexpr uint64_t kOnes = 0x0101010101010101, kHighBits = kOnes << 7;
  const Byte *end = from + size;
  for (; end - from >= 8; from += 8) {
    const uint64_t zeroWhereEqual = load<uint64_t>(from) ^ (kOnes * value);
    if ((zeroWhereEqual - kOnes) & ~zeroWhereEqual & kHighBits)
      break;
  }
  for (; from != end; ++from)
    if (*from == value)
      return from;
  return nullptr;
}

} // namespace rock::rt::os::bytes
