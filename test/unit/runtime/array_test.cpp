#include "runtime/array/holes.h"
#include "runtime/core/heap.h"
#include "runtime/core/limits.h"
#include "test/unit/runtime/runtime_test.h"

#include <map>
#include <random>
#include <vector>

namespace rock::rt {
namespace {

using Arrays = Rockstar2;
using LooseArrays = Rockstar1;

uint32_t layoutOf(Tag tag) { return static_cast<uint32_t>(tag); }

TEST_F(Arrays, StayPackedUntilTypesMix) {
  const Held array = list({});
  set(array, 3, "word");
  EXPECT_EQ(array.array().layout, layoutOf(Tag::Word));
  set(array, 1, 5);
  EXPECT_EQ(array.array().layout, kMixedLayout);
  EXPECT_EQ(array.text(), R"([ null, 5, null, "word" ])");
}

TEST_F(Arrays, DoNotMistakeANumberForAHole) {
  EXPECT_EQ(list({1, makeInt(INT64_MIN)}).text(), "[ 1, -9223372036854775808 ]");
}

TEST_F(Arrays, ReuseTheirSpaceAsQueues) {
  const Held queue = range(100);
  const size_t before = bytesInUse();
  for (int item = 100; item < 100000; ++item) {
    ASSERT_EQ(intIn(rock_array_roll(queue, kHere)), item - 100);
    push(queue, item);
  }
  EXPECT_LT(bytesInUse() - before, 2000U);
}

TEST_F(Arrays, HoldFarIndicesInLittleSpace) {
  const size_t before = bytesInUse();
  const Held memo = list({});
  for (int64_t index = 1; index < 1000000000000; index *= 3)
    set(memo, makeInt(index), makeInt(-index));
  EXPECT_LT(bytesInUse() - before, 10000U);
  EXPECT_EQ(plus(memo, 0), "847288609444");
  EXPECT_EQ(get(memo, 59049).text(), "-59049");
  EXPECT_EQ(get(memo, 59050).tag(), Tag::Null);
  EXPECT_FAILS(rock_print(memo, kHere), "the array is too long to go through");
  EXPECT_FAILS(set(memo, makeInt(kIndexLimit), 1), "the array would be too long");
}

/// A list with these items, stored in this order.
Held scattered(std::initializer_list<std::pair<int64_t, Held>> items) {
  const Held array = list({});
  for (const auto &[index, item] : items)
    set(array, makeInt(index), item);
  return array;
}

TEST_F(Arrays, ThatAreSparseCompareByTheirStoredItems) {
  constexpr int64_t kFar = 5000000000000;
  const Held memo = scattered({{kFar, 1}, {7, list({2})}});
  EXPECT_TRUE(equal(memo, scattered({{7, list({2})}, {kFar, 1}})));
  EXPECT_FALSE(equal(memo, scattered({{7, list({3})}, {kFar, 1}})));
  EXPECT_FALSE(equal(memo, scattered({{8, list({2})}, {kFar, 1}})));
  const Held more = scattered({{kFar, 1}, {7, list({2})}, {9, 4}});
  EXPECT_FALSE(equal(memo, more));
  EXPECT_FALSE(equal(more, memo));
  // A hole is null, which equals zero.
  set(more, 9, 0);
  EXPECT_TRUE(equal(memo, more));
  EXPECT_TRUE(equal(more, memo));
}

TEST_F(Arrays, ThatAreSparseAreOneKeyWithDenseOnes) {
  constexpr int kLast = 100000;
  const Held sparse = scattered({{0, "gone"}, {kLast + 1, 1}, {6, "six"}});
  const Held gone = rock_array_roll(sparse, kHere);
  const Held dense = list({});
  for (int index = 0; index <= kLast; ++index)
    push(dense, index == 5 ? Held("six") : index == kLast ? Held(1) : Held(kNull));
  ASSERT_EQ(sparse.array().layout, kSparseLayout);
  ASSERT_EQ(dense.array().layout, kMixedLayout);
  EXPECT_TRUE(equal(sparse, dense));
  EXPECT_TRUE(equal(dense, sparse));

  const Held table = list({});
  set(table, sparse, "found");
  EXPECT_EQ(get(table, dense).text(), "found");
  set(dense, 4, 9);
  EXPECT_EQ(get(table, dense).tag(), Tag::Mysterious);
  EXPECT_FALSE(equal(sparse, dense));
  EXPECT_FALSE(equal(dense, sparse));
}

TEST_F(Arrays, AreSearchedForHolesOnlyAsFarAsAsked) {
  const Held line = range(1000);
  set(line, 1001, 1);
  EXPECT_EQ(intIn(rock_holes_end(line, 0, kHere)), 1001);
  set(line, 1000, 1);
  EXPECT_EQ(intIn(rock_holes_end(line, 990, kHere)), 990);
  EXPECT_EQ(intIn(rock_holes_end(line, 0, kHere)), 0);
}

TEST_F(Arrays, AreSearchedForHolesInLinearTimeInAll) {
  constexpr int kLength = 20000;
  holeSearchAllowance = 0;
  const Held line = range(2);
  int64_t searched = 0;
  for (int index = 2; index < kLength; index += 2) {
    set(line, index + 1, 1);
    set(line, index, 1);
    searched += index + 1 - intIn(rock_holes_end(line, 0, kHere));
  }
  EXPECT_LT(searched, 100 * kLength);
}

TEST_F(Arrays, TurnDenseAsTheirHolesFill) {
  const Held marks = list({});
  for (int index = 100000; index >= 0; --index)
    set(marks, index, index);
  EXPECT_EQ(marks.array().layout, layoutOf(Tag::Int));
  EXPECT_TRUE(equal(marks, range(100001)));
}

/// What a list should hold.
struct ListModel {
  std::map<int64_t, std::string> items;
  int64_t start = 0;
  int64_t end = 0;

  std::string at(int64_t index) const {
    if (index < 0 || start + index >= end)
      return "mysterious";
    return items.contains(start + index) ? items.at(start + index) : "null";
  }
  void set(int64_t index, const Held &item) {
    items[start + index] = item.text();
    end = std::max(end, start + index + 1);
  }
};

TEST_F(Arrays, AgreeWithAModelThroughEveryLayoutAndCopy) {
  std::mt19937 random(5);
  std::vector<Held> arrays(3, kNull);
  std::vector<ListModel> models(3);
  for (int round = 0; round < 50000; ++round) {
    if (round % 1000 == 0) {
      arrays = {list({}), list({}), list({})};
      models.assign(3, {});
    }
    const size_t which = random() % 3;
    const Held array = arrays[which];
    ListModel &model = models[which];
    const int64_t length = model.end - model.start;
    const bool isWord = (round / 1000 % 2 == 0) != (random() % 300 == 0);
    const Held item = isWord ? Held("w" + std::to_string(round)) : Held(round);
    if (const unsigned action = random() % 20; action < 12) {
      const int64_t index = action < 8 ? length : random() % (random() % 200 ? length + 3 : 6000);
      action < 8 ? push(array, item) : set(array, makeInt(index), item);
      model.set(index, item);
    } else if (action < 15) {
      ASSERT_EQ(Held(rock_array_roll(array, kHere)).text(), model.at(0));
      model.items.erase(model.start);
      model.start += length > 0;
    } else if (action < 18) {
      ASSERT_EQ(Held(rock_array_pop(array, kHere)).text(), model.at(length - 1));
      model.items.erase(model.end -= length > 0);
    } else if (action == 18) {
      arrays[(which + 1) % 3] = rock_copy_argument(array.share(), kHere);
      models[(which + 1) % 3] = model;
    }
    const int64_t probe = random() % (random() % 2 ? length + 2 : 40);
    ASSERT_EQ(static_cast<int64_t>(array.array().length), model.end - model.start);
    ASSERT_EQ(get(array, makeInt(probe)).text(), model.at(probe)) << "round " << round;
  }
}

TEST_F(Arrays, KeepManyKeysInOrder) {
  const Held table = list({});
  for (int key = 0; key < 5000; ++key)
    set(table, "k" + std::to_string(key % 3000), key);
  ASSERT_EQ(intIn(rock_entry_count(table, kHere)), 3000);
  for (int key = 0; key < 3000; ++key) {
    const Held name = retain(rock_entry_key(table, makeInt(key), kHere));
    ASSERT_EQ(name.text(), "k" + std::to_string(key));
    ASSERT_EQ(intIn(get(table, name.text())), key < 2000 ? key + 3000 : key);
  }
}

TEST_F(Arrays, FindAKeyInAnyOfItsForms) {
  const Value twoAtScaleOne{layoutOf(Tag::Decimal) | uint64_t{1} << kDecimalScaleShift, 20};
  std::u16string units = u"the long key";
  String wide{{kStaticReferences, Tag::String, {true}, 0, 0}, 12, true, 0, units.data()};
  const Held array = list({});
  set(array, twoAtScaleOne, "index");
  set(array, number("1.50"), 1);
  set(array, number("1.5"), 2);
  set(array, "the long key", 3);
  set(array, retain(valueOf(wide)), 4);
  set(array, "2", 5);
  EXPECT_EQ(array.text(), R"([ null, null, "index"; 1.5: 2; "the long key": 4; "2": 5 ])");
}

TEST_F(Arrays, ElideLongRunsOfNulls) {
  const Held array = list({});
  set(array, 9, 1);
  set(array, 12, 2);
  EXPECT_EQ(array.text(), "[  ... , 1, null, null, 2 ]");
}

TEST_F(Arrays, AreAddedToAndSubtractedFromWithoutChange) {
  const Held array = list({1, "a"});
  set(array, "key", "a");
  EXPECT_EQ(plus(array, "b"), R"([ 1, "a", "b"; "key": "a" ])");
  EXPECT_EQ(plus(array, array), R"([ 1, "a", 1, "a"; "key": "a" ])");
  EXPECT_EQ(minus(array, "a"), "[ 1 ]");
  EXPECT_EQ(minus(array, list({"a"})), R"([ 1; "key": "a" ])");
  EXPECT_EQ(minus(array, array), "[ ]");
  EXPECT_EQ(array.text(), R"([ 1, "a"; "key": "a" ])");
}

TEST_F(LooseArrays, PackIntsAndDoublesTogether) {
  const Held array = list({makeInt(-kMaxExactInt)});
  set(array, 2, number("0.5"));
  push(array, 7);
  push(array, makeValue(Tag::Double, kHoleBits));
  EXPECT_EQ(array.array().layout, layoutOf(Tag::Double));
  EXPECT_EQ(Held(rock_join(array, Held(" "), kHere)).text(), "-9007199254740992  0.5 7 0");
  EXPECT_EQ(get(array, get(array, 4)).text(), "-9007199254740992");
}

TEST_F(LooseArrays, ReadKeysAsText) {
  const Held array = list({});
  set(array, "2", "index");
  set(array, "02", "key");
  set(array, number("1.5"), "fraction");
  set(array, makeBool(true), "truth");
  set(array, makeInt(int64_t{1} << 50), "far");
  EXPECT_EQ(array.text(), "3");
  EXPECT_EQ(get(array, 2).text(), "index");
  EXPECT_EQ(get(array, "1.5").text(), "fraction");
  EXPECT_EQ(get(array, "true").text(), "truth");
  EXPECT_EQ(get(array, "1125899906842624").text(), "far");
  EXPECT_EQ(get(array, 1).tag(), Tag::Mysterious);
}

} // namespace
} // namespace rock::rt
