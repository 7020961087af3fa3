#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct { long x, y; } Point;
typedef struct { Point low, high; } Box;
static Point further(Point a, Point b) { return (Point){a.x < b.x ? b.x : a.x, a.y < b.y ? b.y : a.y}; }
static Point nearer(Point a, Point b) { return (Point){a.x > b.x ? b.x : a.x, a.y > b.y ? b.y : a.y}; }
static Box overlap(Box a, Box b) { return (Box){further(a.low, b.low), nearer(a.high, b.high)}; }
static long area(Box box) {
  long width = box.high.x - box.low.x, height = box.high.y - box.low.y;
  return width < 0 || height < 0 ? 0 : width * height;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Box *boxes = malloc(size * sizeof *boxes);
  for (long i = 0; i < size; i++) {
    long west = rnd(1000), south = rnd(1000), east = west + rnd(400), north = south + rnd(400);
    boxes[i] = (Box){{west, south}, {east, north}};
  }
  long total = 0;
  for (long former = 0; former < size; former++)
    for (long latter = 0; latter < former; latter++) total += area(overlap(boxes[former], boxes[latter]));
  printf("%ld\n", total);
}
