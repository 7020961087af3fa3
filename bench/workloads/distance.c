#include <stdio.h>
#include <stdlib.h>
static long seed = 1;
static char *strand(long length) {
  char *text = malloc(length);
  for (long i = 0; i < length; i++) {
    seed = (seed * 75 + 74) % 65537;
    text[i] = "ACGT"[seed / 16385];
  }
  return text;
}
static long least(long one, long other) { return one < other ? one : other; }
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  char *mother = strand(size), *child = strand(size);
  long *previous = calloc(size + 1, sizeof(long)), *current = calloc(size + 1, sizeof(long));
  for (long column = 0; column <= size; column++)
    previous[column] = column;
  for (long row = 0; row < size; row++) {
    current[0] = row + 1;
    for (long column = 0; column < size; column++) {
      long change = previous[column] + (child[column] != mother[row]);
      current[column + 1] = least(least(previous[column + 1], current[column]) + 1, change);
    }
    long *spare = previous;
    previous = current;
    current = spare;
  }
  printf("%ld\n", previous[size]);
}
