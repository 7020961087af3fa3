#include <stdio.h>
#include <stdlib.h>
static long **blank(long span) {
  long **grid = malloc(span * sizeof *grid);
  for (long y = 0; y < span; y++)
    grid[y] = calloc(span, sizeof **grid);
  return grid;
}
int main(void) {
  long size, seed = 1, living = 0;
  if (scanf("%ld", &size) != 1)
    return 1;
  long **board = blank(size + 2), **spare = blank(size + 2);
  for (long y = 1; y <= size; y++)
    for (long x = 1; x <= size; x++) {
      seed = (seed * 75 + 74) % 65537;
      if (seed < 22000)
        board[y][x] = 1;
    }
  for (long age = 0; age < 40; age++) {
    living = 0;
    for (long y = 1; y <= size; y++)
      for (long x = 1; x <= size; x++) {
        long crowd = 0;
        for (long ny = y - 1; ny <= y + 1; ny++)
          for (long nx = x - 1; nx <= x + 1; nx++)
            crowd += board[ny][nx];
        long fate = crowd == 3 || crowd - board[y][x] == 3;
        spare[y][x] = fate;
        living += fate;
      }
    long **past = board;
    board = spare;
    spare = past;
  }
  printf("%ld\n", living);
}
