#include "support.h"

static const char *vocabulary[] = {"love",    "night", "fire",    "heart", "rain",  "midnight",
                                   "highway", "dream", "thunder", "baby",  "angel", "desire",
                                   "forever", "city",  "shadow",  "wild"};

int main(void) {
  Table tally = {0};
  long most = 0;
  for (long size = read_size(); size > 0; size--) {
    char line[96], *end = stpcpy(line, "oh"), *words[9];
    for (int length = 0; length < 8; length++)
      *end++ = ' ', end = stpcpy(end, vocabulary[rnd(16)]);
    split(line, ' ', words);
    for (int place = 0; place < 8; place++) {
      char pair[24];
      end = stpcpy(pair, words[place]);
      *end++ = '-';
      end = stpcpy(end, words[place + 1]);
      long seen = ++entry_for(&tally, pair, end - pair)->number;
      if (seen > most)
        most = seen;
    }
  }
  printf("%zu\n%ld\n", tally.count, most);
}
