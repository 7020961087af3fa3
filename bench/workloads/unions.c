#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct { long leader, members; } Person;
static Person people[5000];
static long find(long number) {
  while (people[number].leader != number)
    number = people[number].leader = people[people[number].leader].leader;
  return number;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long total = 0;
  for (; size > 0; size--) {
    for (long count = 0; count < 5000; count++) people[count] = (Person){count, 1};
    for (long count = 0; count < 5000; count++) {
      long one = rnd(5000), other = rnd(5000);
      one = find(one), other = find(other);
      if (one == other) continue;
      Person *winner = &people[one], *loser = &people[other];
      if (winner->members < loser->members) winner = &people[other], loser = &people[one];
      total += winner->members += loser->members;
      loser->leader = winner->leader;
    }
  }
  printf("%ld\n", total);
}
