#include <stdio.h>
#include <stdlib.h>
static long **pattern(long size, long slope) {
  long **matrix = malloc(size * sizeof *matrix);
  for (long y = 0; y < size; y++) {
    matrix[y] = malloc(size * sizeof **matrix);
    for (long x = 0; x < size; x++)
      matrix[y][x] = x * slope - y;
  }
  return matrix;
}
int main(void) {
  long order, total = 0;
  if (scanf("%ld", &order) != 1)
    return 1;
  long **first = pattern(order, 2), **second = pattern(order, 3);
  for (long row = 0; row < order; row++)
    for (long column = 0; column < order; column++) {
      long sum = 0;
      for (long index = 0; index < order; index++)
        sum += first[row][index] * second[index][column];
      total += sum;
    }
  printf("%ld\n", total);
}
