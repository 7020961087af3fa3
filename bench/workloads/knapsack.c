#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long limit = 100000, *best = calloc(limit + 1, sizeof *best);
  for (; size > 0; size--) {
    long weight = 1 + rnd(500), worth = 1 + rnd(900);
    for (long room = limit; room >= weight; room--)
      if (worth + best[room - weight] > best[room]) best[room] = worth + best[room - weight];
  }
  printf("%ld\n", best[limit]);
}
