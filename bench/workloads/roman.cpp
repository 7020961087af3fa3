#include <cstdio>
#include <string>

long amounts[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
const std::string signs[] = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"};
long worth[128];
static std::string spell(long number) {
  std::string numeral;
  for (int place = 0; number > 0;)
    if (amounts[place] > number)
      place++;
    else
      numeral += signs[place], number -= amounts[place];
  return numeral;
}
static long read(const std::string &numeral) {
  long sum = 0, previous = 1000;
  for (unsigned char letter : numeral) {
    long value = worth[letter];
    sum += value - (previous < value ? previous * 2 : 0);
    previous = value;
  }
  return sum;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  for (int place = 0; place < 13; place += 2)
    worth[(unsigned char)signs[place][0]] = amounts[place];
  long total = 0;
  for (; size > 0; size--)
    for (long year = 1; year < 4000; year++)
      total += read(spell(year));
  printf("%ld\n", total);
}
