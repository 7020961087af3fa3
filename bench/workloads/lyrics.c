#include <stdio.h>
int main(void) {
  long limit, count = 0;
  if (scanf("%ld", &limit) != 1)
    return 1;
  for (long c = 1; c <= limit; c++) {
    long a = 1, b = c - 1;
    while (a < b) {
      long sum = a * a + b * b;
      if (sum == c * c)
        count++;
      if (sum > c * c)
        b--;
      else
        a++;
    }
  }
  printf("%ld\n", count);
}
