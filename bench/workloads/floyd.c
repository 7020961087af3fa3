#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long **table = malloc(size * sizeof *table);
  for (long i = 0; i < size; i++) {
    table[i] = malloc(size * sizeof **table);
    for (long j = 0; j < size; j++) table[i][j] = 1 + rnd(1000);
  }
  for (long k = 0; k < size; k++)
    for (long i = 0; i < size; i++)
      for (long j = 0; j < size; j++)
        if (table[i][k] + table[k][j] < table[i][j]) table[i][j] = table[i][k] + table[k][j];
  printf("%ld\n", table[1][2]);
}
