#include <iostream>
#include <string>
#include <unordered_map>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
static void count(const std::string &text, size_t width, const char *wanted) {
  std::unordered_map<std::string, long> tally;
  for (size_t j = 0; j + width <= text.size(); j++)
    tally[text.substr(j, width)]++;
  std::cout << tally.size() << '\n' << tally[wanted] << '\n';
}
int main() {
  size_t n;
  std::cin >> n;
  std::string g = "ggtattttaatt";
  while (g.size() < n)
    g += "acgt"[rnd(4)];
  count(g, 1, "g"), count(g, 2, "gg"), count(g, 3, "ggt"), count(g, 4, "ggta"),
      count(g, 6, "ggtatt"), count(g, 8, "ggtatttt");
}
