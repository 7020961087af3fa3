#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
enum Kind { ARRIVE, PAY, LEAVE };
typedef struct { long time; enum Kind kind; long till; } Event;
static Event heap[256];
static long count, takings[200];
static void schedule(Event event) {
  long child = count++;
  while (child > 0) {
    long parent = (child - 1) / 2;
    if (heap[parent].time <= event.time) break;
    heap[child] = heap[parent], child = parent;
  }
  heap[child] = event;
}
static Event earliest(void) {
  Event best = heap[0], moved = heap[--count];
  long hole = 0;
  for (;;) {
    long child = hole * 2 + 1;
    if (child >= count) break;
    if (child + 1 < count && heap[child + 1].time < heap[child].time) child++;
    if (moved.time <= heap[child].time) break;
    heap[hole] = heap[child], hole = child;
  }
  heap[hole] = moved;
  return best;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  for (long lane = 0; lane < 200; lane++) schedule((Event){rnd(100), ARRIVE, lane});
  long served = 0;
  for (; size > 0; size--) {
    Event current = earliest();
    long delay = rnd(100);
    enum Kind follower = ARRIVE;
    if (current.kind == ARRIVE) follower = PAY;
    if (current.kind == PAY) follower = LEAVE, takings[current.till] += delay;
    if (current.kind == LEAVE) served++;
    schedule((Event){current.time + delay, follower, current.till});
  }
  printf("%ld\n%ld\n", served, takings[7]);
}
