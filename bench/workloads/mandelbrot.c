#include <stdio.h>
int main(void) {
  long size, count = 0;
  if (scanf("%ld", &size) != 1)
    return 1;
  for (long row = 0; row < size; row++)
    for (long column = 0; column < size; column++) {
      double cx = column * 2.0 / size - 1.5, cy = row * 2.0 / size - 1, x = 0, y = 0;
      long pass = 0;
      for (; pass < 50 && x * x + y * y <= 4; pass++) {
        double next = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = next;
      }
      count += pass == 50;
    }
  printf("%ld\n", count);
}
