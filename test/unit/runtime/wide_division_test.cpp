#include "runtime/number/wide_integer.h"
#include "test/unit/runtime/runtime_test.h"

#include <random>

namespace rock::rt {
namespace {

class WideDivision : public Rockstar2 {
protected:
  /// Compares with the decimal operations that a song has. Says whether there was an answer.
  static bool agreesWithDecimals(int64_t left, int64_t right, int64_t divisor) {
    const auto product = static_cast<Uint128>(static_cast<__int128_t>(left) * right);
    const Held remainder = rock_wide_remainder(lowLimb(product), highLimb(product), divisor);
    if (remainder.tag() == Tag::Unset)
      return false;
    const Value dividend = rock_multiply(makeInt(left), makeInt(right), kHere);
    const Value whole = rock_turn_down(rock_divide(dividend, makeInt(divisor), kHere), kHere);
    EXPECT_EQ(remainder.text(), minus(dividend, rock_multiply(whole, makeInt(divisor), kHere)))
        << left << " * " << right << " mod " << divisor;
    const Held quotient = rock_wide_quotient(lowLimb(product), highLimb(product), divisor);
    EXPECT_EQ(quotient.tag(), tagOf(whole) == Tag::Int ? Tag::Int : Tag::Unset);
    if (quotient.tag() == Tag::Int) {
      EXPECT_EQ(quotient.text(), Held(whole).text());
    }
    return true;
  }
};

TEST_F(WideDivision, AgreesWithDecimalsAtEverySizeAndSign) {
  std::mt19937_64 random(1);
  const auto ofBits = [&](uint64_t bits) {
    const auto magnitude = static_cast<int64_t>(random() >> (64 - bits) | 1);
    return random() % 2 == 0 ? magnitude : -magnitude;
  };
  constexpr int kRounds = 100000;
  int answered = 0;
  for (int round = 0; round < kRounds; ++round) {
    const uint64_t leftBits = 34 + random() % 29;
    const uint64_t rightBits = 96 - leftBits - random() % 8;
    answered += agreesWithDecimals(ofBits(leftBits), ofBits(rightBits), ofBits(2 + random() % 61));
  }
  EXPECT_GT(answered, kRounds * 9 / 10);
}

TEST_F(WideDivision, LeavesAQuotientThatMayRoundUpToDecimals) {
  EXPECT_FALSE(agreesWithDecimals(200000000000000, 200000000000002, 3));
  EXPECT_TRUE(agreesWithDecimals(20000000000000, 200000000000002, 3));
}

TEST_F(WideDivision, LeavesAProductPastTheRangeToDecimals) {
  EXPECT_FALSE(agreesWithDecimals(int64_t{1} << 48, int64_t{1} << 48, 1000003));
}

} // namespace
} // namespace rock::rt
