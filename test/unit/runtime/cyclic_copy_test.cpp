// The rule for copying cycles, held against a plain statement of it on random graphs.

#include "test/unit/runtime/runtime_test.h"

#include "runtime/array/containers.h"

#include <map>
#include <random>
#include <set>
#include <vector>

namespace rock::rt {
namespace {

using CyclicCopies = Rockstar2;

/// For each node, the nodes that it holds.
using Graph = std::vector<std::vector<size_t>>;

/// The graph of the arrays that `root` leads to, numbered as they are met.
Graph graphOf(const Held &root, std::set<const Array *> &addresses) {
  std::vector<Held> arrays{root};
  std::map<const Array *, size_t> numbers{{&root.array(), 0}};
  Graph graph;
  while (graph.size() < arrays.size()) {
    const Held array = arrays[graph.size()];
    addresses.insert(&array.array());
    graph.emplace_back();
    for (int64_t index = 0; std::cmp_less(index, array.array().length); ++index) {
      const Held item = openItem(array, makeInt(index));
      const auto [known, isNew] = numbers.try_emplace(&item.array(), arrays.size());
      if (isNew)
        arrays.push_back(item);
      graph.back().push_back(known->second);
    }
  }
  return graph;
}

bool reaches(const Graph &graph, size_t from, size_t to) {
  std::vector<size_t> reached{from};
  for (size_t next = 0; next < reached.size(); ++next)
    for (const size_t held : graph[reached[next]])
      if (std::ranges::count(reached, held) == 0)
        reached.push_back(held);
  return std::ranges::count(reached, to) > 0;
}

/// The graph of a copy of node 0 by the manual's rule, numbered as graphOf does.
Graph copyByRule(const Graph &graph) {
  // A copy is known by its original, and by the copy through which its group was entered.
  using Copy = std::pair<size_t, size_t>;
  std::vector<Copy> copies{{0, 0}};
  Graph result;
  while (result.size() < copies.size()) {
    const auto [original, entrance] = copies[result.size()];
    result.emplace_back();
    for (const size_t held : graph[original]) {
      const Copy copy{held, reaches(graph, held, original) ? entrance : copies.size()};
      const size_t number = std::ranges::find(copies, copy) - copies.begin();
      if (number == copies.size())
        copies.push_back(copy);
      result.back().push_back(number);
    }
  }
  return result;
}

/// Links that mostly lead forward, so that there are several groups.
Held randomArrays(std::mt19937 &random) {
  std::vector<Held> arrays;
  for (size_t count = 1 + random() % 7; count > 0; --count)
    arrays.push_back(list({}));
  for (size_t count = random() % 12; count > 0; --count) {
    size_t from = random() % arrays.size();
    size_t to = random() % arrays.size();
    if (from > to && random() % 3 != 0)
      std::swap(from, to);
    if (from != to || random() % 3 == 0)
      pushWatched(arrays[from], arrays[to]);
  }
  return arrays.front();
}

TEST_F(CyclicCopies, FollowTheRuleByEveryShortCut) {
  expectContainers(5000);
  std::mt19937 random(1);
  for (int round = 0; round < 4000; ++round) {
    SCOPED_TRACE(round);
    const auto copyOf = round % 2 == 0 ? rock_copy_argument : rock_copy_watched;
    const bool isHandedOver = round % 4 >= 2;
    Held original = randomArrays(random);
    std::set<const Array *> originals;
    std::set<const Array *> copies;
    const Graph before = graphOf(original, originals);
    Held copy = copyOf(isHandedOver ? original.take() : original.share(), kHere);
    ASSERT_EQ(graphOf(copy, copies), copyByRule(before));
    if (!isHandedOver) {
      ASSERT_EQ(graphOf(original, originals), before);
      for (const Array *array : copies)
        ASSERT_FALSE(originals.contains(array));
    }
    // The next copy starts from whatever this one has settled.
    copy = copyOf(copy.take(), kHere);
    ASSERT_EQ(graphOf(copy, copies), copyByRule(before));
    collectCycles();
  }
}

TEST_F(CyclicCopies, GoAnyDepth) {
  constexpr int kLength = 200000;
  expectContainers(3 * kLength);
  const Held first = list({0});
  Held last = first;
  for (int link = 1; link < kLength; ++link) {
    const Held next = list({link});
    push(last, next);
    last = next;
  }
  push(last, first);

  const Held copy = rock_copy_argument(first.share(), kHere);
  Held link = copy;
  for (int step = 1; step < kLength; ++step)
    link = get(link, 1);
  EXPECT_EQ(intIn(get(link, 0)), kLength - 1);
  EXPECT_NE(&link.array(), &last.array());
  EXPECT_EQ(&get(link, 1).array(), &copy.array());
}

} // namespace
} // namespace rock::rt
