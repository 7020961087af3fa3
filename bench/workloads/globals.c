#include <stdio.h>
static long seed = 42, purse = 100, record = 100, ruins = 0;
static long dice(long sides) {
  seed = seed * 16807 % 2147483647;
  return seed % sides + 1;
}
static void collect(long prize) {
  purse += prize;
  if (purse > record)
    record = purse;
}
static void forfeit(long loss) {
  purse -= loss;
  if (purse <= 0) {
    ruins++;
    purse = 100;
  }
}
int main(void) {
  long bets;
  if (scanf("%ld", &bets) != 1)
    return 1;
  for (; bets > 0; bets--) {
    long stake = dice(10);
    if (dice(37) > 19)
      collect(stake);
    else
      forfeit(stake);
  }
  printf("%ld\n%ld\n%ld\n", purse, record, ruins);
}
