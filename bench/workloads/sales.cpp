#include <cstdio>
#include <string>
#include <unordered_map>
#include <vector>

static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
struct Summary {
  long orders = 0, revenue = 0;
};
static std::vector<std::string> split(const std::string &text) {
  std::vector<std::string> fields;
  size_t start = 0;
  for (size_t end; (end = text.find(',', start)) != text.npos; start = end + 1)
    fields.push_back(text.substr(start, end - start));
  fields.push_back(text.substr(start));
  return fields;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  auto towns = split("Memphis,Nashville,Liverpool,Detroit,Seattle,Birmingham,Manchester,Chicago");
  std::unordered_map<std::string, Summary> report;
  for (; size > 0; size--) {
    long choice = rnd(8), quantity = rnd(20), price = rnd(5000);
    auto fields =
        split(towns[choice] + "," + std::to_string(quantity) + "," + std::to_string(price));
    Summary &entry = report[fields[0]];
    entry.orders++;
    entry.revenue += std::stol(fields[1]) * std::stol(fields[2]);
  }
  printf("%ld\n%ld\n", report["Liverpool"].orders, report["Liverpool"].revenue);
}
