#include "support.h"

typedef struct {
  long orders, revenue;
} Summary;
static const char *towns[] = {"Memphis", "Nashville",  "Liverpool",  "Detroit",
                              "Seattle", "Birmingham", "Manchester", "Chicago"};
static Table report;

static Summary *summary_of(const char *town) {
  Entry *entry = entry_for(&report, town, strlen(town));
  if (!entry->pointer)
    entry->pointer = calloc(1, sizeof(Summary));
  return entry->pointer;
}

int main(void) {
  for (long size = read_size(); size > 0; size--) {
    char line[48], *end = stpcpy(line, towns[rnd(8)]), *fields[3];
    *end++ = ',', end = put_number(end, rnd(20));
    *end++ = ',', end = put_number(end, rnd(5000));
    *end = 0;
    split(line, ',', fields);
    Summary *summary = summary_of(fields[0]);
    summary->orders++;
    summary->revenue += get_number(fields[1]) * get_number(fields[2]);
  }
  const Summary *summary = summary_of("Liverpool");
  printf("%ld\n%ld\n", summary->orders, summary->revenue);
}
