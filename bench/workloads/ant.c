#include "support.h"

int main(void) {
  Table marks = {0};
  long x = 0, y = 0;
  for (long size = read_size(); size > 0; size--) {
    long way = rnd(4);
    x += (way == 0) - (way == 1), y += (way == 2) - (way == 3);
    char key[48], *end = put_number(key, x);
    *end++ = ',';
    end = put_number(end, y);
    entry_for(&marks, key, end - key)->number++;
  }
  printf("%zu\n", marks.count);
}
