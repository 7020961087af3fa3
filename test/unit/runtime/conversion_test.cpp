#include "test/unit/runtime/runtime_test.h"

namespace rock::rt {
namespace {

using LooseConversions = Rockstar1;
using Conversions = Rockstar2;

std::string cast(const Held &value, const Held &base = kUnset) {
  return Held(rock_cast(value, base, kHere)).text();
}

std::string split(const Held &text, const Held &separator = kUnset) {
  return Held(rock_split(text, separator, kHere)).text();
}

std::string join(const Held &array, const Held &separator = kUnset) {
  return Held(rock_join(array, separator, kHere)).text();
}

TEST_F(Conversions, SplitKeepsEmptyPieces) {
  EXPECT_EQ(split(",a,,bc,", ","), R"([ "", "a", "", "bc", "" ])");
  EXPECT_EQ(split("aжжbжжж", "жж"), R"([ "a", "b", "ж" ])");
  EXPECT_EQ(split("", ","), R"([ "" ])");
  EXPECT_EQ(split(120), R"([ "1", "2", "0" ])");
  EXPECT_FAILS(split(kNull), "cannot split null");
}

TEST_F(Conversions, JoinShowsItemsAsTheyPrint) {
  EXPECT_EQ(join(list({1, "ж", kNull, list({2})}), ", "), "1, ж, null, [ 2 ]");
  EXPECT_EQ(join(list({"ab", "", "ж", "c"}), "--"), "ab----ж--c");
  EXPECT_EQ(join(list({})), "");
  EXPECT_FAILS(join("text"), "cannot join a string");
}

TEST_F(LooseConversions, JoinFlattensAndLeavesGaps) {
  EXPECT_EQ(join(list({1, kNull, list({2, 3}), kMysterious}), "-"), "1--2,3-");
}

TEST_F(Conversions, CastReadsAnyBaseWithFractions) {
  EXPECT_EQ(cast("1 01.01", 2), "5.25");
  EXPECT_EQ(cast("Zz", 36), "1295");
  EXPECT_EQ(cast(" +12.50 ", 10), "12.5");
  EXPECT_EQ(cast(std::string(24, 'f'), 16), "79228162514264337593543950335");
  EXPECT_FAILS(cast(std::string(25, 'f'), 16), "the number is too large");
  EXPECT_EQ(cast("12", 2), "4");
  EXPECT_EQ(cast("1,2x", 10), "mysterious");
}

TEST_F(Conversions, CastTurnsCharactersAndCodesIntoEachOther) {
  EXPECT_EQ(cast(0x1f3b8), "🎸");
  EXPECT_EQ(cast("é"), "233");
  EXPECT_EQ(cast("12"), "[ 49, 50 ]");
  EXPECT_EQ(Held(rock_append(Held("A").share(), makeInt(0x436), kHere)).text(), "Aж");
  EXPECT_FAILS(cast(-1), "no character has the code -1");
}

TEST_F(Conversions, CastPrefersANumberInThePreview) {
  edition.bareCast = BareCast::NumberElseCodes;
  EXPECT_EQ(cast("12"), "12");
  EXPECT_EQ(cast("1a"), "[ 49, 97 ]");
}

TEST_F(LooseConversions, CastReadsAsManyDigitsAsThereAre) {
  EXPECT_EQ(cast(" 12.5 ж"), "12.5");
  EXPECT_EQ(cast("1e3e"), "1000");
  EXPECT_EQ(cast("7e+"), "7");
  EXPECT_EQ(cast("-0x1f"), "-31");
  EXPECT_EQ(cast("1.8", "16"), "1.5");
  EXPECT_EQ(cast("inf"), "NaN");
  EXPECT_EQ(cast("."), "NaN");
  EXPECT_FAILS(cast("1", 37), "the base must be a whole number from 2 to 36, not 37");
}

} // namespace
} // namespace rock::rt
