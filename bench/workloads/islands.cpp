#include <cstdio>
#include <deque>
#include <unordered_set>
using Point = std::pair<long, long>;
struct Hash {
  size_t operator()(Point p) const { return p.first * 1000003 ^ p.second; }
};
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  std::unordered_set<Point, Hash> seen{{0, 0}};
  std::deque<Point> frontier{{0, 0}};
  const long moves[] = {1, 0, -1, 0, 1};
  long reached = 0;
  for (; !frontier.empty(); frontier.pop_front(), reached++)
    for (int way = 0; way < 4; way++) {
      const long x = frontier.front().first + moves[way],
                 y = frontier.front().second + moves[way + 1];
      if (x >= 0 && y >= 0 && x < size && y < size && x * 2 != y * 3 + 1 &&
          seen.insert({x, y}).second)
        frontier.emplace_back(x, y);
    }
  printf("%ld\n", reached);
}
