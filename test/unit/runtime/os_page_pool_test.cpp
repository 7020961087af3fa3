#include "runtime/os/page_pool.h"

#include <gtest/gtest.h>

namespace rock::rt::os {
namespace {

class Pool : public testing::Test {
protected:
  static constexpr size_t kPage = 64;

  char *page(size_t index) { return memory + index * kPage; }

  alignas(16) char memory[8 * kPage] = {};
  PagePool pool;
};

TEST_F(Pool, MergesRunsGivenInAnyOrder) {
  for (const size_t index : {2, 0, 3})
    pool.give(page(index), kPage);
  EXPECT_EQ(pool.take(3 * kPage), nullptr);
  pool.give(page(1), kPage);
  EXPECT_EQ(pool.take(4 * kPage), page(0));
  EXPECT_EQ(pool.take(kPage), nullptr);
}

TEST_F(Pool, KeepsTheRestOfARun) {
  pool.give(page(0), kPage);
  pool.give(page(2), 3 * kPage);
  EXPECT_EQ(pool.take(2 * kPage), page(2));
  EXPECT_EQ(pool.take(kPage), page(0));
  EXPECT_EQ(pool.take(kPage), page(4));
}

TEST_F(Pool, ExtendsABlockOnlyIntoFreePages) {
  pool.give(page(0), 2 * kPage);
  pool.give(page(4), 2 * kPage);
  EXPECT_EQ(pool.takeAt(page(3), kPage), nullptr);
  EXPECT_EQ(pool.takeAt(page(4), 3 * kPage), nullptr);
  EXPECT_EQ(pool.takeAt(page(4), kPage), page(4));
}

} // namespace
} // namespace rock::rt::os
