#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct Slot { long label; struct Slot *older, *newer; } Slot;
static Slot *entries[3000];
static char flags[3000];
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Slot anchor = {-1, &anchor, &anchor};
  long held = 0, hits = 0;
  for (; size > 0; size--) {
    long wanted = rnd(3000);
    Slot *entry = entries[wanted];
    int isLinked = flags[wanted];
    hits += isLinked;
    if (!isLinked) {
      flags[wanted] = 1;
      if (held == 1000) entry = anchor.newer, flags[entry->label] = 0, isLinked = 1;
      else entry = calloc(1, sizeof *entry), held++;
      entry->label = wanted, entries[wanted] = entry;
    }
    if (isLinked) entry->older->newer = entry->newer, entry->newer->older = entry->older;
    anchor.older->newer = entry, entry->older = anchor.older, entry->newer = &anchor, anchor.older = entry;
  }
  printf("%ld\n", hits);
}
