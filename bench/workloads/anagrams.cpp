#include <algorithm>
#include <cstdio>
#include <string>
#include <unordered_map>
#include <vector>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
static std::string sorted(std::string letters) {
  for (size_t j = 1; j < letters.size(); j++) {
    const char held = letters[j];
    size_t hole = j;
    for (; hole > 0 && letters[hole - 1] > held; hole--)
      letters[hole] = letters[hole - 1];
    letters[hole] = held;
  }
  return letters;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  std::unordered_map<std::string, std::vector<std::string>> groups;
  size_t largest = 0;
  for (; size > 0; size--) {
    std::string word;
    for (long length = 5 + rnd(6); length > 0; length--)
      word += "etaoinsrhl"[rnd(10)];
    std::vector<std::string> &group = groups[sorted(word)];
    group.push_back(word);
    largest = std::max(largest, group.size());
  }
  printf("%zu\n", largest);
}
