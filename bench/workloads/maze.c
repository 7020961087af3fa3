#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct { long across, along, steps; } Triple;
static char maze[200][200];
static Triple queue[200 * 200];
int eastward[] = {1, 0, -1, 0}, southward[] = {0, 1, 0, -1};
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long total = 0;
  for (; size > 0; size--) {
    for (int along = 0; along < 200; along++)
      for (int across = 0; across < 200; across++)
        maze[along][across] = rnd(4) == 0 || across == 0 || across == 199 || along == 0 || along == 199 ? '#' : '.';
    queue[0] = (Triple){100, 100, 0};
    for (long head = 0, tail = 1; head < tail; head++) {
      Triple visit = queue[head];
      total += visit.steps;
      for (int way = 0; way < 4; way++) {
        long column = eastward[way] + visit.across, level = southward[way] + visit.along;
        if (maze[level][column] == '.')
          maze[level][column] = 'o', queue[tail++] = (Triple){column, level, visit.steps + 1};
      }
    }
  }
  printf("%ld\n", total);
}
