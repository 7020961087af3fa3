#include <stdio.h>
#include <stdlib.h>

typedef struct { double x, y; } Vector;
static Vector sum(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y}; }
static Vector scaled(Vector a, double k) { return (Vector){k * a.x, k * a.y}; }
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Vector place = {0.5, 10.5}, speed = {1.25, 0}, gravity = {0, -9.81};
  long bounces = 0;
  for (; size > 0; size--) {
    speed = sum(speed, scaled(gravity, 0.01));
    place = sum(place, scaled(speed, 0.01));
    if (place.y < 0) speed.y = 14.25, bounces++;
  }
  printf("%ld\n", bounces);
}
