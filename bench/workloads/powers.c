#include <stdio.h>
#include <stdlib.h>

static long power(long base, long exponent, long modulus) {
  long result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = (__int128)result * base % modulus;
    base = (__int128)base * base % modulus;
  }
  return result;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long found = 0;
  for (long step = 0; step < size; step++) {
    long candidate = 1000000000001 + 2 * step;
    found += power(3, candidate - 1, candidate) == 1;
  }
  printf("%ld\n", found);
}
