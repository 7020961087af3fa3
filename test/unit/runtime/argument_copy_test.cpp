#include "runtime/array/sharing.h"
#include "test/unit/runtime/runtime_test.h"

namespace rock::rt {
namespace {

using DeepCopies = Rockstar2;
using ShallowCopies = Rockstar1;

Held copyOf(const Held &array) { return rock_copy_argument(array.share(), kHere); }

bool areSame(const Held &left, const Held &right) { return &left.array() == &right.array(); }

TEST_F(DeepCopies, PassAUniqueArrayThrough) {
  Held array = list({list({1})});
  const Array *outer = &array.array(), *inner = &get(array, 0).array();
  array = rock_copy_argument(array.take(), kHere);
  EXPECT_EQ(&array.array(), outer);
  EXPECT_EQ(&get(array, 0).array(), inner);
}

TEST_F(DeepCopies, SeparateWhatAUniqueArrayShares) {
  const Held row = list({1});
  Held grid = list({row, row});
  set(grid, "key", row);
  grid = rock_copy_argument(grid.take(), kHere);
  push(get(grid, 0), 2);
  push(get(grid, "key"), 3);
  EXPECT_EQ(grid.text(), R"([ [ 1, 2 ], [ 1 ]; "key": [ 1, 3 ] ])");
  EXPECT_EQ(row.text(), "[ 1 ]");
}

TEST_F(DeepCopies, ShareLargeContentsUntilAWrite) {
  const Held original = range(100);
  set(original, "key", 1);
  const Held copy = copyOf(original);
  EXPECT_EQ(copy.array().items, original.array().items);
  EXPECT_EQ(original.array().writeLayout, kLockedLayout);
  set(copy, "key", 2);
  set(original, 0, 7);
  EXPECT_EQ(get(original, "key").text(), "1");
  EXPECT_EQ(get(copy, 0).text(), "0");
}

TEST_F(DeepCopies, LeaveTheLastBorrowerItsItemsWhereTheyWere) {
  const Held original = range(100);
  const void *items = original.array().items;
  copyOf(original);
  set(original, 0, 7);
  EXPECT_EQ(original.array().items, items);
  EXPECT_EQ(original.array().writeLayout, original.array().layout);
}

TEST_F(DeepCopies, KeepTheShapeOfCycles) {
  const Held ring = list({});
  push(ring, list({ring}));
  const Held copy = copyOf(ring);
  EXPECT_FALSE(areSame(copy, ring));
  EXPECT_TRUE(areSame(get(get(copy, 0), 0), copy));
}

TEST_F(DeepCopies, GoThroughAWebOfCyclesOnceForEachWayIn) {
  expectContainers(1000);
  const Held nodes = list({});
  for (int node = 0; node < 30; ++node)
    push(nodes, list({}));
  for (int edge = 0; edge < 30 * 30; ++edge)
    push(get(nodes, edge / 30), get(nodes, edge % 30));
  const Held copy = copyOf(nodes);
  const Held third = get(copy, 3);
  EXPECT_TRUE(areSame(get(get(third, 5), 3), third));
  // The list is outside the web, so each of its items enters a web of its own.
  EXPECT_FALSE(areSame(get(third, 5), get(copy, 5)));
  EXPECT_TRUE(equal(copy, nodes));
}

Held lazyCopyOf(const Held &array) { return rock_copy_watched(array.share(), kHere); }

Held gridOf(int rows) {
  const Held grid = list({});
  for (int index = 0; index < rows; ++index) {
    const Held row = list({});
    pushWatched(row, list({index}));
    pushWatched(grid, row);
  }
  return grid;
}

// A short array is searched, a longer one keeps notes, and the longest takes patches.
constexpr int kLengths[] = {3, 40, 400};

TEST_F(DeepCopies, ThatAreLazyCopyOnlyTheWayToAChange) {
  for (const int length : kLengths) {
    const Held grid = gridOf(length);
    const Held copy = lazyCopyOf(grid);
    push(openItem(openItem(copy, 2), 0), 7);
    EXPECT_EQ(get(copy, 2).text(), "[ [ 2, 7 ] ]");
    EXPECT_EQ(get(grid, 2).text(), "[ [ 2 ] ]");
    EXPECT_TRUE(areSame(get(copy, 1), get(grid, 1)));
  }
}

TEST_F(DeepCopies, ThatAreLazySeparateWhatAVariableHolds) {
  for (const int length : kLengths) {
    Held grid = gridOf(length);
    grid = rock_copy_watched(grid.take(), kHere);
    const Held cell = openItem(openItem(grid, length - 1), 0);
    const Held copy = lazyCopyOf(grid);
    push(cell, 7);
    EXPECT_EQ(openItem(openItem(grid, length - 1), 0).array().length, 2U);
    EXPECT_EQ(openItem(openItem(copy, length - 1), 0).array().length, 1U);
  }
}

TEST_F(DeepCopies, OfALongArrayArePatchedUntilTheOriginalGoes) {
  Held original = range(1000);
  const void *items = original.array().items;
  const Held copy = copyOf(original);
  set(copy, 5, "five");
  set(copy, "key", 1);
  EXPECT_TRUE(isPatched(copy.array()));
  EXPECT_EQ(get(original, 5).text(), "5");
  set(copy, 5, -5);
  original = 0;
  EXPECT_EQ(get(copy, 5).text(), "-5");
  EXPECT_EQ(get(copy, "key").text(), "1");
  EXPECT_EQ(copy.array().items, items);
}

TEST_F(DeepCopies, ThatArePatchedMakeTheirCopyOnceReadOften) {
  const Held original = range(1000);
  const Held copy = copyOf(original);
  set(copy, 0, 7);
  for (int index = 1; index < 100; ++index)
    EXPECT_EQ(get(copy, index).text(), std::to_string(index));
  EXPECT_FALSE(isSharing(copy.array()));
  EXPECT_EQ(get(copy, 0).text(), "7");
  EXPECT_EQ(get(original, 0).text(), "0");
}

TEST_F(ShallowCopies, ShareNestedArrays) {
  const Held original = list({list({})});
  const Held copy = copyOf(original);
  EXPECT_FALSE(areSame(copy, original));
  EXPECT_TRUE(areSame(get(copy, 0), get(original, 0)));
}

} // namespace
} // namespace rock::rt
