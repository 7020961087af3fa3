#include <stdio.h>
#include <stdlib.h>
int main(void) {
  long limit, count = 0;
  if (scanf("%ld", &limit) != 1)
    return 1;
  long *marks = malloc(limit * sizeof *marks);
  for (long i = 0; i < limit; i++)
    marks[i] = 1;
  for (long i = 2; i < limit; i++)
    if (marks[i] == 1) {
      count++;
      for (long m = i * i; m < limit; m += i)
        marks[m] = 0;
    }
  printf("%ld\n", count);
}
