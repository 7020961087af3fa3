#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct { long cost, spot; } Pair;
static void sink(Pair *heap, long count, Pair entry) {
  long hole = 0;
  for (long below = 1; below < count; below = 2 * hole + 1) {
    if (below + 1 < count && heap[below + 1].cost < heap[below].cost) below++;
    if (heap[below].cost >= entry.cost) break;
    heap[hole] = heap[below], hole = below;
  }
  heap[hole] = entry;
}
static void lift(Pair *heap, long hole, Pair entry) {
  for (; hole > 0 && heap[(hole - 1) / 2].cost > entry.cost; hole = (hole - 1) / 2) heap[hole] = heap[(hole - 1) / 2];
  heap[hole] = entry;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long area = size * size, waiting = 1, moves[] = {1, -1, size, -size};
  long *costs = malloc(area * sizeof *costs), *best = malloc(area * sizeof *best);
  Pair *queue = calloc(4 * area, sizeof *queue);
  for (long i = 0; i < area; i++) costs[i] = 1 + rnd(9), best[i] = 1000000000;
  best[0] = 0;
  while (waiting > 0) {
    Pair nearest = queue[0];
    waiting--;
    sink(queue, waiting, queue[waiting]);
    for (int way = 0; way < 4; way++) {
      long target = nearest.spot + moves[way];
      if (target < 0 || target >= area || nearest.cost + costs[target] >= best[target]) continue;
      best[target] = nearest.cost + costs[target];
      lift(queue, waiting++, (Pair){best[target], target});
    }
  }
  printf("%ld\n", best[area - 1]);
}
