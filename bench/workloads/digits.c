#include <stdio.h>
static long digitSum(long number) {
  long sum = 0;
  for (; number > 0; number /= 10)
    sum += number % 10;
  return sum;
}
static long euclid(long larger, long lesser) {
  while (lesser != 0) {
    long rest = larger % lesser;
    larger = lesser;
    lesser = rest;
  }
  return larger;
}
int main(void) {
  long limit, total = 0;
  if (scanf("%ld", &limit) != 1)
    return 1;
  for (long n = 1; n <= limit; n++)
    total += euclid(n, digitSum(n));
  printf("%ld\n", total);
}
