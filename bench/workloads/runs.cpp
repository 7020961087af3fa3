#include <cstdio>
#include <string>
static std::string describe(const std::string &digits) {
  std::string spoken;
  char current = digits[0];
  long count = 0;
  for (const char letter : digits) {
    if (letter != current)
      spoken += static_cast<char>('0' + count), spoken += current, current = letter, count = 0;
    count++;
  }
  spoken += static_cast<char>('0' + count), spoken += current;
  return spoken;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  std::string verse = "1113122113";
  for (; size > 0; size--)
    verse = describe(verse);
  printf("%zu\n", verse.size());
}
