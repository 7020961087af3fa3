#include <stdio.h>
#include <stdlib.h>
static long find(const long *list, long size, long target) {
  long low = 0, high = size;
  while (low < high) {
    long middle = (low + high) / 2;
    if (list[middle] < target)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
int main(void) {
  long size, total = 0;
  if (scanf("%ld", &size) != 1)
    return 1;
  long *numbers = malloc(size * sizeof *numbers);
  for (long i = 0; i < size; i++)
    numbers[i] = i * 3;
  for (long i = 0; i < size; i++)
    total += find(numbers, size, i * 2);
  printf("%ld\n", total);
}
