#include <stdio.h>
int main(void) {
  long limit, count = 0;
  if (scanf("%ld", &limit) != 1)
    return 1;
  for (long n = 2; n < limit; n++) {
    long prime = 1;
    for (long d = 2; d * d <= n; d++)
      if (n % d == 0) {
        prime = 0;
        break;
      }
    count += prime;
  }
  printf("%ld\n", count);
}
