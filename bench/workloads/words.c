#include "support.h"

int main(void) {
  long limit = read_size(), seed = 1;
  Text text = {0};
  add_string(&text, "start");
  for (long k = 0; k < limit; k++) {
    seed = (seed * 75 + 74) % 65537;
    add_string(&text, " w"), add_number(&text, seed);
  }
  char **words = malloc((limit + 1) * sizeof *words);
  Table tally = {0};
  for (long k = 0, count = split(terminated(&text), ' ', words); k < count; k++)
    entry_for(&tally, words[k], strlen(words[k]))->number++;
  printf("%zu\n", tally.count);
  printf("%ld\n", entry_for(&tally, "w149", 4)->number);
}
