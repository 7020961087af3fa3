#include "test/unit/runtime/runtime_test.h"

namespace rock::rt {
namespace {

using Doubles = Rockstar1;

TEST_F(Doubles, PrintAsJavaScriptDoes) {
  for (const char *text :
       {"0.1", "-1.5", "0.000001", "1e-7", "1.25e-7", "100000000000000000000", "1e+21",
        "1.7976931348623157e+308", "5e-324", "-0.0000012345678901234567", "-Infinity"})
    EXPECT_EQ(number(text).text(), text);
  EXPECT_EQ(plus(number("0.1"), number("0.2")), "0.30000000000000004");
  EXPECT_EQ(minus(number("1e999"), number("1e999")), "NaN");
}

TEST_F(Doubles, TakeOverPast53Bits) {
  EXPECT_EQ(Held(rock_add(makeInt(kMaxExactInt - 1), makeInt(1), kHere)).tag(), Tag::Int);
  EXPECT_EQ(Held(rock_add(makeInt(kMaxExactInt), makeInt(2), kHere)).tag(), Tag::Double);
  EXPECT_EQ(plus(makeInt(kMaxExactInt), 1), "9007199254740992");
  EXPECT_EQ(times(makeInt(kMaxExactInt), makeInt(kMaxExactInt)), "8.112963841460668e+31");
}

TEST_F(Doubles, HaveNoNegativeZero) {
  EXPECT_EQ(Held(rock_multiply(number("-0.5"), makeInt(0), kHere)).tag(), Tag::Int);
  EXPECT_EQ(Held(makeValue(Tag::Double, kHoleBits)).text(), "0");
  EXPECT_FAILS(over(1, makeValue(Tag::Double, kHoleBits)), "cannot divide by zero");
}

TEST_F(Doubles, RoundHalvesUp) {
  EXPECT_EQ(Held(rock_turn_around(number("2.5"), kHere)).text(), "3");
  EXPECT_EQ(Held(rock_turn_around(number("-2.5"), kHere)).text(), "-2");
  EXPECT_EQ(Held(rock_turn_around(number("0.49999999999999994"), kHere)).text(), "0");
}

TEST_F(Doubles, LeaveNotANumberUnorderedAndFalse) {
  const Held notANumber = rock_subtract(Held("x"), makeInt(1), kHere);
  EXPECT_FALSE(equal(notANumber, notANumber));
  EXPECT_FALSE(rock_at_most(notANumber, makeInt(1), kHere).bits);
  EXPECT_FALSE(rock_at_least(notANumber, makeInt(1), kHere).bits);
  EXPECT_FALSE(rock_truthy(notANumber, kHere).bits);
}

} // namespace
} // namespace rock::rt
