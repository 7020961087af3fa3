#include "support.h"

// No run is longer than 3, so a count is one digit.
static char *describe(const char *digits) {
  char *spoken = malloc(2 * strlen(digits) + 1), *end = spoken, current = *digits;
  int count = 0;
  for (; *digits; digits++, count++)
    if (*digits != current)
      *end++ = '0' + count, *end++ = current, current = *digits, count = 0;
  *end++ = '0' + count, *end++ = current, *end = 0;
  return spoken;
}

int main(void) {
  char *verse = strdup("1113122113");
  for (long size = read_size(); size > 0; size--) {
    char *next = describe(verse);
    free(verse);
    verse = next;
  }
  printf("%zu\n", strlen(verse));
}
