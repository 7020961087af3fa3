#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
static long size;
static bool *files, *rising, *falling;
static long place(long rank) {
  if (rank == size)
    return 1;
  long ways = 0;
  for (long file = 0; file < size; file++) {
    long sum = rank + file, difference = rank - file + size;
    if (files[file] || rising[sum] || falling[difference])
      continue;
    files[file] = rising[sum] = falling[difference] = true;
    ways += place(rank + 1);
    files[file] = rising[sum] = falling[difference] = false;
  }
  return ways;
}
int main(void) {
  if (scanf("%ld", &size) != 1)
    return 1;
  files = calloc(size * 2, sizeof(bool));
  rising = calloc(size * 2, sizeof(bool));
  falling = calloc(size * 2, sizeof(bool));
  printf("%ld\n", place(0));
}
