#include <stdio.h>
#include <stdlib.h>

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long goal = 100000, *ways = calloc(goal + 1, sizeof *ways);
  ways[1] = 1;
  for (long coin = 1; coin <= size; coin++)
    for (long amount = coin + 1; amount <= goal; amount++) ways[amount] = (ways[amount - coin] + ways[amount]) % 1000000007;
  printf("%ld\n", ways[goal]);
}
