#include <stdio.h>
#include <stdlib.h>
static long *deck;
static void swap(long here, long there) {
  long first = deck[here];
  deck[here] = deck[there];
  deck[there] = first;
}
static void quicksort(long bottom, long top) {
  if (bottom >= top)
    return;
  long pivot = deck[top], border = bottom;
  for (long scout = bottom; scout < top; scout++)
    if (deck[scout] < pivot)
      swap(scout, border++);
  swap(border, top);
  quicksort(bottom, border - 1);
  quicksort(border + 1, top);
}
int main(void) {
  long size, seed = 1, checksum = 0;
  if (scanf("%ld", &size) != 1)
    return 1;
  deck = malloc(size * sizeof *deck);
  for (long i = 0; i < size; i++)
    deck[i] = seed = seed * 16807 % 2147483647;
  quicksort(0, size - 1);
  for (long i = 0; i < size; i++)
    checksum = deck[i] - checksum;
  printf("%ld\n", checksum);
}
