#include "support.h"

static Table memo;

static long paths(long width, long height) {
  if (width == 0 || height == 0)
    return 1;
  char key[48], *end = put_number(key, width);
  *end++ = ',';
  end = put_number(end, height);
  long answer = entry_for(&memo, key, end - key)->number;
  if (answer)
    return answer;
  answer = paths(width - 1, height);
  answer += paths(width, height - 1);
  if (answer >= 1000000007)
    answer -= 1000000007;
  return entry_for(&memo, key, end - key)->number = answer;
}

int main(void) {
  long size = read_size();
  printf("%ld\n", paths(size, size));
}
