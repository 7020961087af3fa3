#include <cstdio>
#include <string>
#include <unordered_map>
#include <vector>

static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
static std::vector<std::string> split(const std::string &text) {
  std::vector<std::string> words;
  size_t start = 0;
  for (size_t end; (end = text.find(' ', start)) != text.npos; start = end + 1)
    words.push_back(text.substr(start, end - start));
  words.push_back(text.substr(start));
  return words;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  auto vocabulary = split("love night fire heart rain midnight highway dream thunder baby angel "
                          "desire forever city shadow wild");
  std::unordered_map<std::string, long> tally;
  long most = 0;
  for (; size > 0; size--) {
    std::string line = "oh";
    for (int length = 0; length < 8; length++)
      line += ' ', line += vocabulary[rnd(16)];
    auto words = split(line);
    for (int place = 0; place < 8; place++) {
      long seen = ++tally[words[place] + "-" + words[place + 1]];
      if (seen > most)
        most = seen;
    }
  }
  printf("%zu\n%ld\n", tally.size(), most);
}
