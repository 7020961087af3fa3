#include <stdio.h>
#include <stdlib.h>

static long size, most, order[32], pile[32];
static long flip(void) {
  for (long j = 0; j < size; j++) pile[j] = order[j];
  long flips = 0;
  for (; pile[0] != 0; flips++)
    for (long near = 0, far = pile[0]; near < far; near++, far--) {
      long held = pile[near];
      pile[near] = pile[far], pile[far] = held;
    }
  return flips;
}
static void permute(long start) {
  if (start == size) {
    long flips = flip();
    if (flips > most) most = flips;
    return;
  }
  for (long j = start; j < size; j++) {
    long held = order[start];
    order[start] = order[j], order[j] = held;
    permute(start + 1);
    order[j] = order[start], order[start] = held;
  }
}
int main(void) {
  if (scanf("%ld", &size) != 1) return 1;
  for (long j = 0; j < size; j++) order[j] = j;
  permute(0);
  printf("%ld\n", most);
}
