#include <stdio.h>
int main(void) {
  long limit, steps = 0;
  if (scanf("%ld", &limit) != 1)
    return 1;
  for (long start = 1; start < limit; start++)
    for (long v = start; v > 1; steps++)
      v = v % 2 == 0 ? v / 2 : v * 3 + 1;
  printf("%ld\n", steps);
}
