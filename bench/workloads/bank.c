#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct { char name[24]; long balance, moves; } Account;
static void transfer(Account **accounts, long origin, long target, long amount) {
  Account *payer = accounts[origin], *payee = accounts[target];
  if (payer->balance < amount) return;
  payer->balance -= amount, payee->balance += amount, payer->moves++;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Account *books[1000];
  for (int label = 0; label < 1000; label++) {
    books[label] = calloc(1, sizeof(Account));
    snprintf(books[label]->name, sizeof books[label]->name, "account %d", label);
    books[label]->balance = 1000;
  }
  for (; size > 0; size--) {
    long first = rnd(1000), second = rnd(1000);
    transfer(books, first, second, rnd(300));
  }
  long total = 0;
  for (int label = 0; label < 1000; label++) total += books[label]->moves;
  printf("%ld\n", total);
}
