#include "support.h"

static void count(const Text *text, const char *wanted) {
  Table tally = {0};
  size_t width = strlen(wanted);
  for (size_t start = 0; start + width <= text->length; start++)
    entry_for(&tally, text->chars + start, width)->number++;
  printf("%zu\n", tally.count);
  printf("%ld\n", entry_for(&tally, wanted, width)->number);
  free_table(&tally);
}

int main(void) {
  static const char *wanted[] = {"g", "gg", "ggt", "ggta", "ggtatt", "ggtatttt"};
  Text genome = {0};
  add_string(&genome, "ggtattttaatt");
  for (size_t size = read_size(); genome.length < size;)
    add_char(&genome, "acgt"[rnd(4)]);
  for (int k = 0; k < COUNT(wanted); k++)
    count(&genome, wanted[k]);
}
