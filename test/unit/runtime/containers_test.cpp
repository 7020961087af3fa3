#include "runtime/array/containers.h"
#include "runtime/core/heap.h"
#include "test/unit/runtime/runtime_test.h"

#include <algorithm>

namespace rock::rt {
namespace {

using Containers = Rockstar2;
using LooseContainers = Rockstar1;

/// Deep enough to overflow the stack if anything recursed.
constexpr int kGreatDepth = 200000;

ROCK_CALL Value secondArgument(Array * /*scope*/, const Value *arguments) {
  return retain(arguments[1]);
}

char nameUnits[] = "second";
String name{{kStaticReferences, Tag::String, {true}, 0, 0}, 6, false, 0, nameUnits};
Closure second{{kStaticReferences, Tag::Function, {true}, 0, 0}, secondArgument, nullptr, &name, 2};

/// A closure that its own scope holds.
Held cyclicClosure() {
  const Held scope = rock_new_scope(makeInt(2), kHere);
  const Held closure = rock_new_closure(valueOf(second), scope, kHere);
  set(scope, 0, closure);
  return closure;
}

Held nest(int depth) {
  Held array = list({});
  while (--depth > 0)
    array = list({array});
  return array;
}

TEST_F(Containers, InCyclesAreFreedAsTheHeapGrows) {
  expectContainers(20000);
  const size_t before = bytesInUse();
  size_t peak = 0;
  for (int round = 0; round < 10000; ++round) {
    const Held array = list({std::string(2000, 'a'), cyclicClosure(), retain(valueOf(second))});
    push(array, array);
    set(array, array, 1);
    peak = std::max(peak, bytesInUse());
  }
  EXPECT_LT(peak, 2 * before + (size_t{2} << 20));
}

TEST_F(Containers, ThatTheSongReachesSurviveCollection) {
  const Held kept = list({"kept"});
  Held ring = list({kept});
  push(ring, list({ring}));
  const Held holder = list({ring});
  Held garbage = list({ring, kept});
  push(garbage, garbage);
  ring = garbage = kNull;
  const size_t before = bytesInUse();
  collectCycles();
  EXPECT_LT(bytesInUse(), before);
  EXPECT_EQ(holder.text(), R"([ [ [ "kept" ], [ [ ... ] ] ] ])");
  EXPECT_EQ(kept.array().object.references, 2U);
}

TEST_F(LooseContainers, InCyclesThroughSharedItemsAreFreed) {
  Held ring = range(100);
  push(ring, ring);
  const Held copy = rock_copy_argument(ring.take(), kHere);
  collectCycles();
  EXPECT_EQ(get(get(get(copy, 100), 100), 99).text(), "99");
}

TEST_F(Containers, NestAsDeepAsMemoryAllows) {
  expectContainers(2 * kGreatDepth);
  const Held deep = nest(kGreatDepth);
  const Held copy = rock_copy_argument(deep.share(), kHere);
  EXPECT_TRUE(rock_equal(deep, copy, kHere).bits);
  EXPECT_EQ(copy.text().size(), 4U * kGreatDepth - 1);
}

TEST_F(LooseContainers, JoinAtAnyDepth) {
  expectContainers(kGreatDepth + 1);
  const Held array = list({1, nest(kGreatDepth)});
  push(array, array);
  EXPECT_EQ(Held(rock_join(array, Held("-"), kHere)).text(), "1--");
}

TEST_F(Containers, InCyclesCompareByWhatTheyUnfoldTo) {
  const Held once = list({1}), twice = list({1}), other = list({1});
  push(once, once);
  push(twice, list({1, twice}));
  push(other, list({2, other}));
  EXPECT_TRUE(equal(once, twice));
  EXPECT_FALSE(equal(once, other));
}

TEST_F(Containers, ShowTheirContentsWhenDescribed) {
  EXPECT_EQ(Held(rock_describe(list({list({"a"})}), kHere)).text(), R"(arräy [ [ "a" ] ])");
}

TEST_F(Containers, AreCalledOnlyIfFunctionsWithEnoughArguments) {
  const Value arguments[] = {makeInt(1), makeInt(2), makeInt(3)};
  EXPECT_EQ(intIn(rock_call(cyclicClosure(), arguments, 3, kHere)), 2);
  EXPECT_FAILS(rock_call(valueOf(second), arguments, 1, kHere), "too few .* 'second' takes 2");
  EXPECT_FAILS(rock_call(makeInt(5), arguments, 1, kHere), "cannot call a number");
  edition.missingArgumentsFail = false;
  EXPECT_EQ(tagOf(rock_call(valueOf(second), arguments, 1, kHere)), Tag::Mysterious);
}

} // namespace
} // namespace rock::rt
