#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
static long price = 100, stock = 1000;
typedef struct Account {
  long balance;
  long (*deposit)(struct Account *, long);
  int (*withdraw)(struct Account *, long);
} Account;
static long deposit(Account *a, long n) { return a->balance += n; }
static int withdraw(Account *a, long n) {
  if (n > a->balance)
    return 0;
  a->balance -= n;
  return 1;
}
enum Outcome { GROWING, SOLD, WORKING, STARVING, BOUGHT, WAITING };
typedef struct Agent {
  char name[24];
  Account *account;
  enum Outcome (*step)(struct Agent *, long);
  long count, threshold;
} Agent;
static enum Outcome farmer(Agent *s, long tick) {
  if ((s->count += rnd(4)) < 10)
    return GROWING;
  s->account->deposit(s->account, s->count * price);
  stock += s->count;
  s->count = 0;
  return SOLD;
}
static enum Outcome worker(Agent *s, long tick) {
  s->account->deposit(s->account, 90);
  if (++s->count < 3 || stock < 4)
    return WORKING;
  if (!s->account->withdraw(s->account, 4 * price))
    return STARVING;
  stock -= 4;
  s->count = 0;
  return BOUGHT;
}
static enum Outcome trader(Agent *s, long tick) {
  if (price < s->threshold && stock > 0 && s->account->withdraw(s->account, price)) {
    s->count++;
    stock--;
    return BOUGHT;
  }
  if (price <= s->threshold || !s->count)
    return WAITING;
  s->account->deposit(s->account, price);
  s->count--;
  stock++;
  return SOLD;
}
static Agent *make(int kind, int number) {
  Agent *s = calloc(1, sizeof *s);
  s->account = malloc(sizeof(Account));
  *s->account = (Account){(long[]){500, 200, 5000}[kind], deposit, withdraw};
  s->step = kind == 0 ? farmer : kind == 1 ? worker : trader;
  if (kind == 2)
    s->threshold = 50 + rnd(40);
  sprintf(s->name, "%s %d", (char *[]){"farmer", "worker", "trader"}[kind], number);
  return s;
}
int main(void) {
  long size, trades = 0, most = 0;
  scanf("%ld", &size);
  Agent *agents[300];
  const char *richest = "";
  for (int k = 0; k < 300; k++)
    agents[k] = make(rnd(3), k);
  for (long tick = 0; tick < size; tick++) {
    for (int k = 0; k < 300; k++) {
      enum Outcome o = agents[k]->step(agents[k], tick);
      trades += o == SOLD || o == BOUGHT;
    }
    if (stock > 1000 && price > 10)
      price--;
    if (stock < 1000)
      price++;
  }
  for (int k = 0; k < 300; k++)
    if (agents[k]->account->balance > most)
      most = agents[k]->account->balance, richest = agents[k]->name;
  printf("%s has %ld\n%ld\n%ld\n", richest, most, trades, price);
}
