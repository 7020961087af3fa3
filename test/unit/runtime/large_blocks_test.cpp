#include "runtime/core/large_blocks.h"
#include "runtime/os/os.h"

#include <gtest/gtest.h>

#include <cstring>

namespace rock::rt {
namespace {

using os::kPageSize;

TEST(LargeBlocks, GrowInsideAKeptMappingAndThenOutOfIt) {
  static LargeBlocks blocks;
  void *first = blocks.take(4 * kPageSize);
  blocks.giveBack(first, 4 * kPageSize);

  void *block = blocks.take(kPageSize);
  EXPECT_EQ(block, first);
  void *other = blocks.take(kPageSize);
  EXPECT_NE(other, first);
  EXPECT_EQ(blocks.grow(block, kPageSize, 3 * kPageSize), first);

  std::memset(block, 'x', 3 * kPageSize);
  block = blocks.grow(block, 3 * kPageSize, 8 * kPageSize);
  EXPECT_EQ(static_cast<char *>(block)[3 * kPageSize - 1], 'x');
  blocks.giveBack(block, 8 * kPageSize);
  blocks.giveBack(other, kPageSize);
  EXPECT_EQ(blocks.take(kPageSize), other);
  EXPECT_EQ(blocks.take(kPageSize), block);
}

TEST(LargeBlocks, KeepNoHugeMapping) {
  LargeBlocks blocks;
  constexpr size_t kHuge = LargeBlocks::kLargestKept + kPageSize;
  blocks.giveBack(std::memset(blocks.take(kHuge), 'x', kPageSize), kHuge);
  void *fresh = blocks.take(kPageSize);
  EXPECT_EQ(*static_cast<char *>(fresh), 0);
  os::unmapPages(fresh, kPageSize);
}

} // namespace
} // namespace rock::rt
