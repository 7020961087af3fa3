#include "support.h"

typedef struct {
  double x, y, z;
} Vector;
typedef struct {
  Vector centre;
  double radius, shade, shine;
} Sphere;
typedef struct {
  double distance;
  const Sphere *ball;
} Hit;
static const Vector origin;
static Vector sun;
static Sphere scene[8];

static double dot(Vector one, Vector other) {
  return one.x * other.x + one.y * other.y + one.z * other.z;
}

static Vector along(Vector point, Vector direction, double distance) {
  return (Vector){point.x + distance * direction.x, point.y + distance * direction.y,
                  point.z + distance * direction.z};
}

// Newton's method, as in the song, whose language has no square root.
static double root(double square) {
  double guess = square + 1;
  for (double better = guess / 2; better < guess; better = (guess + square / guess) / 2)
    guess = better;
  return guess;
}

static Vector unit(Vector direction) {
  return along(origin, direction, 1 / root(dot(direction, direction)));
}

static double intersect(const Sphere *ball, Vector start, Vector direction) {
  Vector offset = along(ball->centre, start, -1);
  double middle = dot(offset, direction);
  double gap = ball->radius * ball->radius - dot(offset, offset) + middle * middle;
  return middle < 0 || gap <= 0 ? -1 : middle - root(gap);
}

static Hit nearest(Vector start, Vector direction) {
  Hit hit = {1000000, NULL};
  for (const Sphere *ball = scene; ball < scene + COUNT(scene); ball++) {
    double distance = intersect(ball, start, direction);
    if (distance > 0.0001 && distance < hit.distance)
      hit = (Hit){distance, ball};
  }
  return hit;
}

static double trace(Vector start, Vector direction, int bounces) {
  Hit hit = nearest(start, direction);
  if (!hit.ball)
    return 0.05;
  Vector point = along(start, direction, hit.distance),
         normal = unit(along(point, hit.ball->centre, -1));
  double light = 0.1, facing = dot(normal, sun);
  if (facing > 0 && !nearest(point, sun).ball)
    light += facing * hit.ball->shade;
  if (bounces == 0 || hit.ball->shine == 0)
    return light;
  Vector mirrored = along(direction, normal, -2 * dot(direction, normal));
  return light + hit.ball->shine * trace(point, mirrored, bounces - 1);
}

static char pixel(double column, double row, double width) {
  Vector ray = {column / width * 2 - 1, 0.4 - row / width * 2, 1};
  int level = 9 * trace(origin, unit(ray), 3);
  return " .:-=+*#%@"[level > 9 ? 9 : level];
}

int main(void) {
  sun = unit((Vector){-1, 2, -1});
  scene[0] = (Sphere){{0, -101, 5}, 100, 0.5, 0};
  for (int k = 1; k < COUNT(scene); k++) {
    double side = k * 1.1 - 4.4;
    scene[k] = (Sphere){{side, -0.4, side * side / 4 + 4}, 0.55, 0.6, k / 10.0};
  }
  long size = read_size();
  char *line = calloc(size + 1, 1);
  for (long row = 0; 2 * row < size; row++) {
    for (long column = 0; column < size; column++)
      line[column] = pixel(column, row, size);
    puts(line);
  }
}
