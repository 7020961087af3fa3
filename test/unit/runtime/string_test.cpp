#include "runtime/text/string_object.h"
#include "runtime/text/text_search.h"
#include "test/unit/runtime/runtime_test.h"

#include <random>
#include <vector>

namespace rock::rt {
namespace {

using Strings = Rockstar2;

const void *unitsOf(const Held &string) { return objectIn<String>(string).units; }

std::u16string unitsIn(Value string) {
  const Text text = textIn(string);
  std::u16string units;
  for (uint32_t index = 0; index < text.length; ++index)
    units += text[index];
  return units;
}

TEST_F(Strings, OfOneUnitAreChars) {
  EXPECT_EQ(Held(rock_add(emptyString(), makeInt(7), kHere)).tag(), Tag::Char);
  EXPECT_EQ(Held(rock_without_last(Held("жx").share(), kHere)).tag(), Tag::Char);
}

TEST_F(Strings, SeldomMoveAsTheyGrowEvenWhileShared) {
  Held text = std::string(300, 'a');
  int moves = 0;
  for (int round = 0; round < 100000; ++round) {
    const Held old = text;
    text = rock_add(old.share(), Held("b"), kHere);
    moves += unitsOf(text) != unitsOf(old);
  }
  EXPECT_LT(moves, 12);
  EXPECT_EQ(text.text(), std::string(300, 'a') + std::string(100000, 'b'));
}

TEST_F(Strings, SeldomMoveAsTheyGrowAtBothEnds) {
  Held text = std::string(300, 'a');
  int moves = 0;
  for (int round = 0; round < 50000; ++round) {
    const char *start = static_cast<const char *>(unitsOf(text));
    text =
        rock_add(rock_add(round % 2 ? makeChar('7') : makeInt(7), text, kHere), Held(")"), kHere);
    moves += unitsOf(text) != start - 1;
  }
  EXPECT_LT(moves, 20);
  EXPECT_EQ(text.text(), std::string(50000, '7') + std::string(300, 'a') + std::string(50000, ')'));
}

TEST_F(Strings, LoseTheirEndsWithoutCopying) {
  const Held text = std::string(1000, 'a');
  const Held rest = rock_without_last(rock_without_first(text.share(), kHere), kHere);
  EXPECT_EQ(unitsOf(rest), static_cast<const char *>(unitsOf(text)) + 1);
  EXPECT_EQ(rest.text().size(), 998U);
}

TEST_F(Strings, NeverChangeALiteral) {
  char units[] = "static";
  String literal{{kStaticReferences, Tag::String, {true}, 0, 0}, 6, false, 0, units};
  const Held rest = rock_without_last(retain(valueOf(literal)), kHere);
  EXPECT_EQ(plus(rest, "on"), "station");
  EXPECT_EQ(
      Held(rock_with_part(rock_without_first(rest.share(), kHere), makeInt(0), Held("p"), kHere))
          .text(),
      "pati");
  EXPECT_STREQ(units, "static");
}

TEST_F(Strings, MayBeAppendedToThemselves) {
  Held text = "ab";
  for (int round = 0; round < 12; ++round) {
    const Value same = text.take();
    text = rock_add(same, same, kHere);
  }
  EXPECT_EQ(text.text(), times("ab", 4096));
}

TEST_F(Strings, BehaveAsValuesWhateverTheyShare) {
  std::mt19937 random(3);
  std::vector<Held> strings(4, "");
  std::vector<std::u16string> models(4);
  for (int round = 0; round < 20000; ++round) {
    const size_t to = random() % 4, from = random() % 8 ? to : random() % 4;
    std::u16string model = models[from];
    Value string = from == to && random() % 2 ? strings[to].take() : strings[from].share();
    const Value unit = makeChar(random() % 200 ? 'a' + random() % 26 : 0x436);
    const unsigned action = model.empty() ? 0 : random() % 8;
    if (action == 2) {
      const Held rest = string;
      string = rock_add(unit, rest, kHere);
      model.insert(0, 1, unit.bits);
    } else if (action < 2) {
      const Held more = rock_multiply(unit, makeInt(random() % 4 ? 1 : random() % 60), kHere);
      string = rock_add(string, more, kHere);
      model += unitsIn(more);
    } else if (action < 5) {
      string = rock_without_first(string, kHere);
      model.erase(0, 1);
    } else if (action < 7) {
      string = rock_without_last(string, kHere);
      model.pop_back();
    } else {
      const size_t index = random() % model.size();
      string = rock_with_part(string, makeInt(index), unit, kHere);
      model[index] = unit.bits;
    }
    strings[to] = model.size() > 900 ? (release(string), emptyString()) : string;
    models[to] = model.size() > 900 ? u"" : model;
    for (size_t index = 0; index < strings.size(); ++index)
      ASSERT_TRUE(unitsIn(strings[index]) == models[index]) << "round " << round;
  }
}

TEST_F(Strings, AreTheSameKeyInEitherWidth) {
  for (size_t length = 1; length < 20; ++length) {
    const std::string letters = std::string("the quick brown fox!").substr(0, length);
    const Held tally = list({});
    set(tally, letters, 1);
    EXPECT_EQ(get(tally, rock_without_first(Held("ж" + letters).share(), kHere)).text(), "1");
  }
}

TEST_F(Strings, ForgetTheirHashWhenChangedInPlace) {
  const Held tally = list({});
  set(tally, "abc", 1);
  Held key = "ab";
  EXPECT_EQ(get(tally, key).tag(), Tag::Mysterious);
  key = rock_add(key.take(), Held("d"), kHere);
  EXPECT_EQ(get(tally, key).tag(), Tag::Mysterious);
  EXPECT_EQ(get(tally, rock_with_part(key.take(), makeInt(2), Held("c"), kHere)).text(), "1");
}

TEST_F(Strings, AreSearchedAsTheStandardLibraryDoes) {
  std::mt19937 random(4);
  const auto randomText = [&](size_t length) {
    std::string text;
    while (text.size() < length)
      text += "aab"[random() % 3];
    return text;
  };
  for (int round = 0; round < 5000; ++round) {
    const std::string haystack = randomText(random() % 30), needle = randomText(1 + random() % 6);
    const Text text(haystack.data(), haystack.size(), false);
    const TextSearch search(Text(needle.data(), needle.size(), false));
    ASSERT_EQ(search.find(text, 0), static_cast<uint32_t>(haystack.find(needle)));
  }
}

TEST_F(Strings, ChangeCaseInEveryScript) {
  EXPECT_EQ(Held(rock_turn_up(Held("`az{AZ"), kHere)).text(), "`AZ{AZ");
  EXPECT_EQ(Held(rock_turn_down(Held("@AZ[az"), kHere)).text(), "@az[az");
  EXPECT_EQ(Held(rock_turn_up(Held("aÿßāж𐐨🎸"), kHere)).text(), "AŸßĀЖ𐐀🎸");
  EXPECT_EQ(Held(rock_turn_down(Held("AŸĀāЖ𐐀1"), kHere)).text(), "aÿāāж𐐨1");
}

TEST_F(Strings, ReplaceEachInvalidPartOfUtf8) {
  EXPECT_EQ(Held("a\xff"
                 "z")
                .text(),
            "a\ufffdz");
  EXPECT_EQ(Held("\xe2\x82z\xf0\x9f").text(), "\ufffdz\ufffd");
  EXPECT_EQ(Held("\xc0\xaf").text(), "\ufffd\ufffd");
  EXPECT_EQ(Held("\xed\xa0\x80").text(), "\ufffd\ufffd\ufffd");
}

TEST_F(Strings, HaveALimit) {
  EXPECT_FAILS(times("ab", makeInt(100000000000000)), "the string would be too long");
  EXPECT_FAILS(times(std::string(40000, 'a'), std::string(40000, 'b')), "the string would be too");
}

} // namespace
} // namespace rock::rt
