#include "runtime/text/text.h"

#include <algorithm>

namespace rock::rt {
namespace {

/// A word for up to eight wide units: the one that they would fill if they were all narrow.
uint64_t foldWideUnits(Text units) {
  uint64_t lowBytes = 0;
  uint64_t highBytes = 0;
  for (uint32_t index = 0; index < units.length; ++index) {
    lowBytes |= static_cast<uint64_t>(units[index] & 0xff) << 8 * index;
    highBytes |= static_cast<uint64_t>(units[index] >> 8) << 8 * index;
  }
  return highBytes == 0 ? lowBytes : lowBytes ^ scramble(highBytes);
}

} // namespace

int compareText(Text left, Text right) {
  const uint32_t common = std::min(left.length, right.length);
  if (!left.isWide && !right.isWide) {
    if (const int order = __builtin_memcmp(left.bytes, right.bytes, common))
      return order;
  } else {
    for (uint32_t index = 0; index < common; ++index)
      if (left[index] != right[index])
        return left[index] - right[index];
  }
  return (left.length > right.length) - (left.length < right.length);
}

uint32_t hashText(Text text) {
  uint64_t hash = uint64_t{text.length} << 56;
  for (uint32_t start = 0; start < text.length; start += 8) {
    const Text group = text.slice(start, std::min(text.length - start, uint32_t{8}));
    const uint64_t word =
        group.isWide ? foldWideUnits(group) : loadShort(group.bytes, group.length);
    hash = scramble(hash ^ word);
  }
  return std::max(static_cast<uint32_t>(hash), uint32_t{1});
}

} // namespace rock::rt
