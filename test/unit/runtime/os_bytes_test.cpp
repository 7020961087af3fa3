// The freestanding stand-ins for the C library, checked against the host's.

#include "runtime/os/freestanding/bytes.h"
#include "runtime/os/freestanding/rounding.h"

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <numeric>

namespace rock::rt::os {
namespace {

constexpr size_t kLongestRun = 140;
using Buffer = std::array<bytes::Byte, 256>;

Buffer countingBuffer() {
  Buffer buffer;
  std::iota(buffer.begin(), buffer.end(), 0);
  return buffer;
}

TEST(Bytes, MovesAtEveryOverlap) {
  for (size_t size = 0; size <= kLongestRun; ++size)
    for (size_t to = 0; to <= 100; ++to) {
      Buffer ours = countingBuffer(), expected = ours;
      bytes::move(&ours[to], &ours[50], size);
      std::memmove(&expected[to], &expected[50], size);
      ASSERT_EQ(ours, expected) << size << " bytes to " << to;
    }
}

TEST(Bytes, FillsExactlyTheRun) {
  for (size_t size = 0; size <= kLongestRun; ++size) {
    Buffer ours = countingBuffer(), expected = ours;
    bytes::fill(&ours[3], 0xee, size);
    std::memset(&expected[3], 0xee, size);
    ASSERT_EQ(ours, expected) << size;
  }
}

TEST(Bytes, ComparesUnsignedAndWithinTheRun) {
  for (size_t at = 0; at < 40; ++at) {
    const Buffer low = countingBuffer();
    Buffer high = low;
    high[at] = 0xff;
    high[at + 1] = 0;
    EXPECT_EQ(bytes::compare(low.data(), high.data(), at), 0);
    EXPECT_LT(bytes::compare(low.data(), high.data(), 48), 0);
    EXPECT_GT(bytes::compare(high.data(), low.data(), at + 1), 0);
  }
}

TEST(Bytes, FindsOnlyWithinTheRun) {
  const Buffer buffer = countingBuffer();
  for (size_t at = 0; at < buffer.size(); ++at) {
    EXPECT_EQ(bytes::find(buffer.data(), buffer[at], buffer.size()), &buffer[at]);
    EXPECT_EQ(bytes::find(buffer.data(), buffer[at], at), nullptr);
  }
}

TEST(Rounding, AgreesWithTheCLibraryBitForBit) {
  const auto bits = [](double x) { return std::bit_cast<uint64_t>(x); };
  for (const double magnitude : {0.0, 5e-324, 0.3, 0.49999999999999994, 0.5, 0.7, 1.0, 1.5, 2.5,
                                 0x1p52 - 0.5, 0x1p52, 0x1p53 + 2, 1e300, HUGE_VAL})
    for (const double x : {magnitude, -magnitude}) {
      EXPECT_EQ(bits(rounding::down(x)), bits(std::floor(x))) << x;
      EXPECT_EQ(bits(rounding::up(x)), bits(std::ceil(x))) << x;
      EXPECT_EQ(bits(rounding::towardZero(x)), bits(std::trunc(x))) << x;
      EXPECT_EQ(bits(rounding::toNearest(x)), bits(std::rint(x))) << x;
    }
  EXPECT_TRUE(std::isnan(rounding::down(NAN)));
}

} // namespace
} // namespace rock::rt::os
