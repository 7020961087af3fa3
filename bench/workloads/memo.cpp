#include <iostream>
#include <string>
#include <unordered_map>
static std::unordered_map<std::string, long> memo;
static long paths(long width, long height) {
  if (width == 0 || height == 0)
    return 1;
  std::string key = std::to_string(width) + "," + std::to_string(height);
  if (auto found = memo.find(key); found != memo.end())
    return found->second;
  long answer = paths(width - 1, height);
  answer += paths(width, height - 1);
  if (answer >= 1000000007)
    answer -= 1000000007;
  return memo[key] = answer;
}
int main() {
  long size;
  std::cin >> size;
  std::cout << paths(size, size) << '\n';
}
