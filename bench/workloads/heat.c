#include <stdio.h>
int main(void) {
  long steps;
  double rod[1000];
  if (scanf("%ld", &steps) != 1)
    return 1;
  for (long i = 0; i < 1000; i++)
    rod[i] = i * i / 7000.0 + 20;
  for (; steps > 0; steps--) {
    double behind = rod[0];
    for (long i = 1; i < 999; i++) {
      double warmth = rod[i];
      rod[i] = warmth + 0.23 * (behind + rod[i + 1] - 2 * warmth);
      behind = warmth;
    }
  }
  printf("%ld\n", (long)(rod[500] * 1000000));
}
