#include <stdio.h>
#include <stdlib.h>
int main(void) {
  long size, total = 0, head = 0, tail = 0;
  if (scanf("%ld", &size) != 1)
    return 1;
  long *depths = malloc(size * sizeof *depths), *queue = malloc(size * sizeof *queue);
  for (long i = 0; i < size; i++)
    depths[i] = -1;
  depths[0] = 0;
  queue[tail++] = 0;
  while (head < tail) {
    long node = queue[head++], depth = depths[node];
    total += depth;
    for (long chord = 1; chord < 4; chord++) {
      long next = node * 3 + chord;
      while (next >= size)
        next -= size;
      if (depths[next] < 0) {
        depths[next] = depth + 1;
        queue[tail++] = next;
      }
    }
  }
  printf("%ld\n", total);
}
