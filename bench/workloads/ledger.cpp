#include <cstdio>
#include <string>
#include <unordered_map>
#include <vector>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
static std::vector<std::string> split(const std::string &line) {
  std::vector<std::string> parts;
  size_t start = 0;
  for (size_t end; (end = line.find(',', start)) != line.npos; start = end + 1)
    parts.push_back(line.substr(start, end - start));
  parts.push_back(line.substr(start));
  return parts;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  const std::string names[] = {"ana", "bartholomew", "chen", "dagny", "evangeline", "fitz"};
  std::unordered_map<std::string, long> balances;
  long refunds = 0;
  for (; size > 0; size--) {
    std::string line = names[rnd(6)];
    line += "," + std::to_string(rnd(5000));
    line += rnd(10) == 0 ? ",refund" : ",sale";
    const std::vector<std::string> parts = split(line);
    const bool isRefund = parts[2] == "refund";
    refunds += isRefund;
    balances[parts[0]] += isRefund ? -std::stol(parts[1]) : std::stol(parts[1]);
  }
  printf("%ld\n%ld\n", refunds, balances["evangeline"]);
}
