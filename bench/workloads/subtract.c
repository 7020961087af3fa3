#include <stdio.h>
static long modulus(long number, long divisor) {
  while (number >= divisor)
    number -= divisor;
  return number;
}
int main(void) {
  long limit, total = 0;
  if (scanf("%ld", &limit) != 1)
    return 1;
  for (long n = 1; n <= limit; n++)
    for (long guess = 1; guess <= n; guess++)
      if (modulus(n, guess) == 0)
        total++;
  printf("%ld\n", total);
}
