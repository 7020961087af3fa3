#include "support.h"

static const long amounts[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
static const char *signs[] = {"M",  "CM", "D",  "CD", "C",  "XC", "L",
                              "XL", "X",  "IX", "V",  "IV", "I"};
static const long worth[128] = {
    ['M'] = 1000, ['D'] = 500, ['C'] = 100, ['L'] = 50, ['X'] = 10, ['V'] = 5, ['I'] = 1};

static void spell(long number, char *numeral) {
  for (int place = 0; number > 0;) {
    if (amounts[place] > number) {
      place++;
      continue;
    }
    for (const char *sign = signs[place]; *sign;)
      *numeral++ = *sign++;
    number -= amounts[place];
  }
  *numeral = 0;
}

static long read_numeral(const char *numeral) {
  long sum = 0;
  for (long previous = 1000; *numeral; numeral++) {
    long value = worth[(unsigned char)*numeral];
    sum += value - (previous < value ? previous * 2 : 0);
    previous = value;
  }
  return sum;
}

int main(void) {
  long total = 0;
  for (long size = read_size(); size > 0; size--) {
    for (long year = 1; year < 4000; year++) {
      char numeral[16];
      spell(year, numeral);
      total += read_numeral(numeral);
    }
  }
  printf("%ld\n", total);
}
