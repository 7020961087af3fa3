#include <stdio.h>
#include <stdlib.h>

static double *relax(const double *source, long width) {
  double *target = malloc(width * width * sizeof *target);
  for (long spot = 0; spot < width * width; spot++) target[spot] = source[spot];
  for (long row = 1; row < width - 1; row++)
    for (long column = 1; column < width - 1; column++) {
      long spot = row * width + column;
      target[spot] = (source[spot - 1] + source[spot + 1] + source[spot - width] + source[spot + width]) * 0.25;
    }
  return target;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  double *plate = malloc(40000 * sizeof *plate);
  for (long spot = 0; spot < 40000; spot++) plate[spot] = spot < 200 ? 100 : 0.5;
  for (; size > 0; size--) {
    double *next = relax(plate, 200);
    free(plate);
    plate = next;
  }
  printf("%ld\n", (long)(1000000 * plate[1100]));
}
