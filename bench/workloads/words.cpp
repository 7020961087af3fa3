#include <iostream>
#include <string>
#include <unordered_map>
#include <vector>
int main() {
  long limit, seed = 1;
  std::cin >> limit;
  std::string text = "start";
  for (long i = 0; i < limit; i++) {
    seed = (seed * 75 + 74) % 65537;
    text += " w";
    text += std::to_string(seed);
  }
  std::vector<std::string> words;
  for (size_t from = 0, to = 0; to != text.npos; from = to + 1) {
    to = text.find(' ', from);
    words.push_back(text.substr(from, to - from));
  }
  std::unordered_map<std::string, long> tally;
  for (auto &word : words)
    tally[word]++;
  std::cout << tally.size() << '\n' << tally["w149"] << '\n';
}
