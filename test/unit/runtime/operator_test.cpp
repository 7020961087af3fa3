#include "test/unit/runtime/runtime_test.h"

namespace rock::rt {
namespace {

using LooseOperators = Rockstar1;
using TotalOperators = Rockstar2;

constexpr Value kTrue = makeBool(true);
constexpr Value kFalse = makeBool(false);

TEST_F(LooseOperators, ConvertToNumbersOrText) {
  EXPECT_EQ(plus(kTrue, list({1, 2})), "3");
  EXPECT_EQ(plus(list({1, 2}), "x"), "2x");
  EXPECT_EQ(plus(kMysterious, 1), "mysterious1");
  EXPECT_EQ(minus(" 12 ", "0x10"), "-4");
  EXPECT_EQ(over("ab", 2), "NaN");
  EXPECT_FAILS(over(1, ""), "cannot divide by zero");
}

TEST_F(LooseOperators, RepeatStringsWholeTimes) {
  EXPECT_EQ(times(number("2.5"), "ab"), "abab");
  EXPECT_EQ(times("ab", -1), "");
  EXPECT_EQ(times("3", "3"), "mysterious");
}

TEST_F(LooseOperators, FindEveryKindOfNothingEqual) {
  const Held nothings[] = {0, "", kFalse, kNull, kMysterious, list({})};
  for (const Held &left : nothings) {
    for (const Held &right : nothings)
      EXPECT_TRUE(equal(left, right)) << left.text() << " is " << right.text();
    EXPECT_FALSE(equal(left, list({0})));
    EXPECT_FALSE(equal(left, "word"));
  }
}

TEST_F(LooseOperators, OrderStringsAsNumbersBesideNumbers) {
  EXPECT_TRUE(less("9", 10));
  EXPECT_FALSE(less("9", "10"));
  EXPECT_FAILS(less(kTrue, 10), "cannot put a boolean and a number in order");
}

TEST_F(LooseOperators, FollowTheRulesOf2018) {
  edition.everyStringIsTruthy = edition.stringsNameBooleans = true;
  EXPECT_TRUE(rock_truthy(Held(""), kHere).bits);
  EXPECT_TRUE(equal("RIGht", kTrue));
  EXPECT_TRUE(equal("lies", kFalse));
  EXPECT_FALSE(equal("hello", kTrue));
}

TEST_F(LooseOperators, IncrementNullAndBooleansOnly) {
  EXPECT_EQ(Held(rock_increment(kNull, makeInt(-2), kHere)).text(), "-2");
  EXPECT_EQ(Held(rock_increment(kTrue, makeInt(-3), kHere)).text(), "false");
  EXPECT_EQ(Held(rock_increment(kTrue, makeInt(2), kHere)).text(), "true");
  EXPECT_FAILS(rock_increment(Held("5"), makeInt(-1), kHere), "cannot knock a string down");
}

TEST_F(TotalOperators, ComputeOnStrings) {
  EXPECT_EQ(minus("la la land", "land"), "la la ");
  EXPECT_EQ(times("drum", number("-1.5")), "murdmu");
  EXPECT_EQ(times("ab", "xж"), "axbx\naжbж");
  EXPECT_EQ(over("guitar", 6), "g");
  EXPECT_EQ(over("aaaaa", "aa"), "2");
  EXPECT_FAILS(over("bass", kNull), "cannot divide by zero");
  EXPECT_FAILS(over(kMysterious, 2), "cannot divide mysterious by a number");
}

TEST_F(TotalOperators, ShowAnArrayAsTheEditionPrintsIt) {
  EXPECT_EQ(plus("=", list({1, 2})), "=[ 1, 2 ]");
  edition.printsArrayContents = false;
  EXPECT_EQ(plus("=", list({1, 2})), "=2");
}

TEST_F(TotalOperators, CompareAcrossTypes) {
  EXPECT_TRUE(equal("05.0", 5));
  EXPECT_TRUE(equal(list({0, 0}), 2));
  EXPECT_TRUE(equal(list({0}), kTrue));
  EXPECT_FALSE(equal(kMysterious, 0));
  EXPECT_FALSE(equal(list({0}), kNull));
  EXPECT_TRUE(less(10, "9"));
  EXPECT_FAILS(less(kMysterious, 1), "cannot put mysterious and a number in order");
}

TEST_F(TotalOperators, CompareMysteriousByItsSide) {
  EXPECT_TRUE(rock_equal(kMysterious, kNull, kHere).bits);
  EXPECT_FALSE(rock_equal(kNull, kMysterious, kHere).bits);
  EXPECT_TRUE(rock_equal(list({}), kMysterious, kHere).bits);
  EXPECT_FALSE(rock_equal(kMysterious, list({}), kHere).bits);
}

TEST_F(TotalOperators, IncrementAnEmptyStringOrAnArrayAsANumber) {
  EXPECT_EQ(Held(rock_increment(Held(""), makeInt(2), kHere)).text(), "2");
  EXPECT_EQ(Held(rock_increment(list({7, 7}), makeInt(-1), kHere)).text(), "1");
  EXPECT_FAILS(rock_increment(Held("5"), makeInt(1), kHere), "cannot build a string up");
}

TEST_F(TotalOperators, FindNullInsideNull) {
  EXPECT_EQ(get(kNull, 0).tag(), Tag::Null);
  EXPECT_EQ(get(kTrue, 0).tag(), Tag::Mysterious);
}

TEST_F(TotalOperators, TellIdenticalFromEqual) {
  EXPECT_TRUE(rock_identical(number("1.50"), number("1.5"), kHere).bits);
  EXPECT_TRUE(rock_identical(Held("word"), Held("word"), kHere).bits);
  EXPECT_FALSE(rock_identical(makeInt(0), kNull, kHere).bits);
  EXPECT_FALSE(rock_identical(list({}), list({}), kHere).bits);
}

TEST_F(TotalOperators, ReachTheBitsOfNumbers) {
  EXPECT_EQ(get(5, 2).text(), "true");
  EXPECT_EQ(get(5, 1).text(), "false");
  EXPECT_EQ(get(5, -1).text(), "false");
  EXPECT_EQ(get(-1, 1000).text(), "true");
  EXPECT_EQ(Held(rock_with_part(makeInt(1), makeInt(64), kTrue, kHere)).text(),
            "18446744073709551617");
  EXPECT_EQ(Held(rock_with_part(makeInt(-1), makeInt(0), kFalse, kHere)).text(), "-2");
  EXPECT_FAILS(rock_with_part(makeInt(1), makeInt(96), kTrue, kHere), "a number has no bit at 96");
}

TEST_F(TotalOperators, LoopOverNumbersStringsAndArrays) {
  EXPECT_EQ(intIn(rock_item_count(number("2.5"), kHere)), 2);
  EXPECT_EQ(intIn(rock_item_count(makeInt(-2), kHere)), 0);
  EXPECT_EQ(intIn(rock_item_count(Held("a🎸"), kHere)), 3);
  EXPECT_EQ(Held(rock_item_at(Held("abc"), makeInt(1), kHere)).text(), "b");
  EXPECT_EQ(tagOf(rock_item_at(list({1}), makeInt(1), kHere)), Tag::Mysterious);
  EXPECT_FAILS(rock_item_count(kMysterious, kHere), "cannot loop over mysterious");
}

} // namespace
} // namespace rock::rt
