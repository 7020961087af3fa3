#include "support.h"

static const char *names[] = {"ana", "bartholomew", "chen", "dagny", "evangeline", "fitz"};

int main(void) {
  Table balances = {0};
  long refunds = 0;
  for (long size = read_size(); size > 0; size--) {
    char line[48], *end = stpcpy(line, names[rnd(6)]), *parts[3];
    *end++ = ',';
    end = put_number(end, rnd(5000));
    strcpy(end, rnd(10) == 0 ? ",refund" : ",sale");
    split(line, ',', parts);
    long figure = get_number(parts[1]);
    if (!strcmp(parts[2], "refund"))
      figure = -figure, refunds++;
    entry_for(&balances, parts[0], strlen(parts[0]))->number += figure;
  }
  printf("%ld\n%ld\n", refunds, entry_for(&balances, "evangeline", strlen("evangeline"))->number);
}
