#include "runtime/number/decimal.h"
#include "test/unit/runtime/runtime_test.h"

#include <random>

namespace rock::rt {
namespace {

using Decimals = Rockstar2;

const std::string kLargest = "79228162514264337593543950335";
const std::string kSmallest = "0.0000000000000000000000000001";

Uint128 randomBits(std::mt19937_64 &random, unsigned mostBits) {
  return (Uint128{random()} << 64 | random()) >> (127 - random() % mostBits);
}

TEST(WideInteger, DividesByPowersOfTenAroundEveryMultiple) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 100000; ++round) {
    const unsigned exponent = 1 + random() % 28;
    const Uint128 power = kPowersOfTen[exponent].value;
    const Uint128 quotient = randomBits(random, 96);
    for (const Uint128 remainder : {Uint128{0}, power - 1, randomBits(random, 128) % power}) {
      const Division parts =
          divideByPowerOfTen(multiply96(quotient, power) + Uint192{remainder}, exponent);
      ASSERT_TRUE(parts.quotient == quotient && parts.remainder == remainder) << round;
    }
  }
}

TEST(WideInteger, EstimatesNearestQuotientsRightlyOrNotAtAll) {
  std::mt19937_64 random(6);
  int declined = 0;
  for (int round = 0; round < 100000; ++round) {
    const unsigned exponent = kLeastEstimatedExponent + random() % 4;
    const Uint128 power = kPowersOfTen[exponent].value;
    const Uint128 quotient = randomBits(random, round % 2 ? 96 : 1) | Uint128{random()} << 32;
    const Uint128 offset = randomBits(random, 12) * (power >> 24);
    const bool isAbove = random() % 2;
    const Uint192 number =
        multiply96(quotient, power) + Uint192{power / 2 + negatedIf(!isAbove, offset)};
    const Uint128 estimate = estimateNearestQuotient(number, exponent);
    if (estimate == ~Uint128{0})
      ++declined;
    else
      ASSERT_TRUE(offset != 0 && estimate == quotient + isAbove) << round;
  }
  EXPECT_LT(declined, 99000);
}

TEST(WideInteger, DividesAsTheHostDoes) {
  std::mt19937_64 random(2);
  for (int round = 0; round < 100000; ++round) {
    const Uint128 dividend = randomBits(random, 96);
    const Uint128 divisor = randomBits(random, 96) | 1;
    const Division parts = divide96(dividend, divisor);
    ASSERT_TRUE(parts.quotient == dividend / divisor && parts.remainder == dividend % divisor);
  }
}

TEST_F(Decimals, AreExact) {
  EXPECT_EQ(plus(number("0.1"), number("0.2")), "0.3");
  EXPECT_EQ(times(number("1.10"), number("-1.10")), "-1.21");
  EXPECT_EQ(minus(1, number(kSmallest)), "0.9999999999999999999999999999");
}

TEST_F(Decimals, KeepAsManyDigitsAsFit) {
  EXPECT_EQ(over(2, 3), "0.6666666666666666666666666667");
  EXPECT_EQ(over(22, 3), "7.3333333333333333333333333333");
  EXPECT_EQ(over(25, 3), "8.333333333333333333333333333");
}

TEST_F(Decimals, RoundHalvesToEven) {
  EXPECT_EQ(over(number(kSmallest), 2), "0");
  EXPECT_EQ(times(number(kSmallest), number("1.5")), "0.0000000000000000000000000002");
  EXPECT_EQ(over(number(kSmallest), number("1.999")), kSmallest);
  EXPECT_EQ(Held(rock_turn_around(number("2.5"), kHere)).text(), "2");
  EXPECT_EQ(Held(rock_turn_around(number("-3.5"), kHere)).text(), "-4");
}

TEST_F(Decimals, TurnTowardsTheInfinities) {
  EXPECT_EQ(Held(rock_turn_down(number("-0.1"), kHere)).text(), "-1");
  EXPECT_EQ(Held(rock_turn_up(number("-0.1"), kHere)).text(), "0");
  EXPECT_EQ(Held(rock_turn_up(number(kSmallest), kHere)).text(), "1");
}

TEST_F(Decimals, ComeBackAsIntsWhenWhole) {
  EXPECT_EQ(Held(rock_add(number("0.25"), number("0.75"), kHere)).tag(), Tag::Int);
  EXPECT_EQ(Held(rock_divide(number("4.5"), number("-1.5"), kHere)).tag(), Tag::Int);
  EXPECT_EQ(number("-9223372036854775808").tag(), Tag::Int);
  EXPECT_EQ(number("9223372036854775808").tag(), Tag::Decimal);
}

TEST_F(Decimals, TakeOverWhereIntsOverflow) {
  EXPECT_EQ(plus(makeInt(INT64_MAX), 1), "9223372036854775808");
  EXPECT_EQ(minus(makeInt(INT64_MIN), 1), "-9223372036854775809");
  EXPECT_EQ(over(makeInt(INT64_MIN), -1), "9223372036854775808");
}

TEST_F(Decimals, CompareAcrossScales) {
  EXPECT_TRUE(less(number(kSmallest), number(kLargest)));
  EXPECT_TRUE(less(number("-" + kLargest), number("-0.5")));
  EXPECT_TRUE(equal(number("1.50"), number("1.5")));
}

TEST_F(Decimals, ReadLongFractionsWithTheirWholeTail) {
  EXPECT_EQ(number("0.00000000000000000000000000005").text(), "0");
  EXPECT_EQ(number("0.000000000000000000000000000050000000000001").text(), kSmallest);
  EXPECT_EQ(number(kLargest + ".4").text(), kLargest);
  EXPECT_EQ(number(kLargest + ".5").tag(), Tag::Unset);
  EXPECT_EQ(number(kLargest + "000000000000").tag(), Tag::Unset);
}

TEST_F(Decimals, FailPastTheirRange) {
  EXPECT_EQ(plus(number(kLargest), number("0.4")), kLargest);
  EXPECT_FAILS(plus(number(kLargest), number("0.5")), "the number is too large");
  EXPECT_FAILS(times(number(kLargest), number(kLargest)), "the number is too large");
  EXPECT_FAILS(over(number(kLargest), number(kSmallest)), "the number is too large");
  EXPECT_FAILS(over(1, number("0.0")), "cannot divide by zero");
}

} // namespace
} // namespace rock::rt
