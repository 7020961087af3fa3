#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
static char *jumble(long length) {
  char *text = malloc(length);
  for (long j = 0; j < length; j++) text[j] = "rock"[rnd(4)];
  return text;
}
static long *extend(const long *previous, char letter, const char *text, long size) {
  long *row = malloc((size + 1) * sizeof *row);
  row[0] = 0;
  for (long j = 0; j < size; j++) {
    long best = row[j] > previous[j + 1] ? row[j] : previous[j + 1];
    row[j + 1] = letter == text[j] ? 1 + previous[j] : best;
  }
  return row;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  char *verse = jumble(size), *chorus = jumble(size);
  long *line = calloc(size + 1, sizeof *line);
  for (long i = 0; i < size; i++) {
    long *next = extend(line, verse[i], chorus, size);
    free(line);
    line = next;
  }
  printf("%ld\n", line[size]);
}
