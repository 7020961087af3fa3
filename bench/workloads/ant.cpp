#include <cstdio>
#include <string>
#include <unordered_map>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  std::unordered_map<std::string, long> marks;
  long x = 0, y = 0;
  for (; size > 0; size--) {
    long way = rnd(4);
    x += (way == 0) - (way == 1), y += (way == 2) - (way == 3);
    marks[std::to_string(x) + "," + std::to_string(y)]++;
  }
  printf("%zu\n", marks.size());
}
