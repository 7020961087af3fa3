#include "support.h"

static char *shift(const char *message, size_t length) {
  char *secret = malloc(length + 1);
  for (size_t k = 0; k < length; k++)
    secret[k] = message[k] == ' ' ? ' ' : message[k] == 'z' ? 'a' : message[k] + 1;
  secret[length] = 0;
  return secret;
}

int main(void) {
  Text plain = {0};
  for (long size = read_size(); size > 0; size--)
    add_string(&plain, "the quick brown fox jumps over the lazy dog ");
  char *text = terminated(&plain);
  for (int lap = 0; lap < 25; lap++) {
    char *secret = shift(text, plain.length);
    free(text);
    text = secret;
  }
  puts(text);
}
