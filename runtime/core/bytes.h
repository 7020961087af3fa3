// Small operations on raw memory. Every target is little-endian.

#pragma once

#include "runtime/abi.h"

#include <stddef.h>
#include <stdint.h>

namespace rock::rt {

/// Reads a `T` at any alignment.
template <typename T> T loadAt(const char *from) {
  T value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

/// Writes a `T` at any alignment.
template <typename T> void storeAt(char *to, T value) {
  __builtin_memcpy(to, &value, sizeof value);
}

/// Reads one to eight bytes as a number, touching no others.
inline uint64_t loadShort(const char *from, size_t size) {
  if (size >= 4)
    return loadAt<uint32_t>(from) | uint64_t{loadAt<uint32_t>(from + size - 4)} << 8 * (size - 4);
  const auto byte = [&](size_t at) { return uint64_t{loadAt<uint8_t>(from + at)} << 8 * at; };
  return byte(0) | byte(size / 2) | byte(size - 1);
}

/// As memcpy, without a call for the few bytes that most strings have.
inline void copyBytes(char *to, const char *from, size_t size) {
  if (size > 8) {
    __builtin_memcpy(to, from, size);
  } else if (size >= 4) {
    storeAt(to, loadAt<uint32_t>(from));
    storeAt(to + size - 4, loadAt<uint32_t>(from + size - 4));
  } else if (size > 0) {
    to[0] = from[0];
    to[size / 2] = from[size / 2];
    to[size - 1] = from[size - 1];
  }
}

/// Whether all the bytes are below 128.
inline bool isAscii(const char *bytes, size_t size) {
  uint64_t seen = 0;
  for (; size > 8; bytes += 8, size -= 8)
    seen |= loadAt<uint64_t>(bytes);
  if (size > 0)
    seen |= loadShort(bytes, size);
  return (seen & 0x8080808080808080) == 0;
}

/// Whether any of the bytes is `wanted`. It has no early exit, so that it is vectorised.
inline bool hasByte(const char *bytes, size_t size, uint8_t wanted) {
  uint8_t found = 0;
  for (size_t index = 0; index < size; ++index)
    found |= static_cast<uint8_t>(bytes[index]) == wanted;
  return found;
}

/// The widest integer that every target multiplies and shifts. None is asked to divide it.
using Uint128 = unsigned __int128;

/// Mixes all the bits of a word into all the bits of the result.
inline uint64_t scramble(uint64_t word) {
  const Uint128 product = Uint128{word ^ kHashSeed} * kHashFactor;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

} // namespace rock::rt
