#include <stdio.h>
#include <stdlib.h>

#include <string.h>
static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct { long age, badge; } Person;
static Person **part(Person **people, long start, long stop) {
  Person **piece = malloc((stop - start) * sizeof *piece);
  return memcpy(piece, people + start, (stop - start) * sizeof *piece);
}
static Person **order(Person **people, long count) {
  if (count < 2) return people;
  long half = count / 2, left = 0, right = 0;
  Person **front = order(part(people, 0, half), half), **rear = order(part(people, half, count), count - half);
  Person **merged = malloc(count * sizeof *merged), **next = merged;
  while (left < half && right < count - half) *next++ = front[left]->age <= rear[right]->age ? front[left++] : rear[right++];
  while (left < half) *next++ = front[left++];
  while (right < count - half) *next++ = rear[right++];
  free(front), free(rear), free(people);
  return merged;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Person **crowd = malloc(size * sizeof *crowd);
  for (long badge = 0; badge < size; badge++) *(crowd[badge] = malloc(sizeof(Person))) = (Person){rnd(100000), badge};
  printf("%ld\n", order(crowd, size)[50]->badge);
}
