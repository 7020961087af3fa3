#include "support.h"

typedef enum { SPACE, NAME, NUMBER, SIGN } Kind;
typedef struct {
  Kind kind;
  int length;
  const char *text;
} Token;
static const char *pieces[] = {"total ", "= ", "price ", "* ", "12",     "7 ", "+ ",
                               "tax",    "(",  ") ",     "; ", "while ", "x ", "450 "};

static Kind classify(char letter) {
  if (letter == ' ')
    return SPACE;
  if (letter >= 'a' && letter <= 'z')
    return NAME;
  return letter >= '0' && letter <= '9' ? NUMBER : SIGN;
}

static long scan(const char *letters, size_t length, Token *tokens) {
  long count = 0;
  for (size_t place = 0; place < length;) {
    size_t start = place;
    Kind kind = classify(letters[place++]);
    while (place < length && kind != SIGN && classify(letters[place]) == kind)
      place++;
    if (kind != SPACE)
      tokens[count++] = (Token){kind, place - start, letters + start};
  }
  return count;
}

int main(void) {
  Text source = {0};
  for (int place = 0; place < 2000; place++)
    add_string(&source, pieces[rnd(14)]);
  Token *tokens = malloc(source.length * sizeof *tokens);
  long names = 0, loops = 0, signs = 0;
  for (long size = read_size(); size > 0; size--) {
    for (long k = 0, count = scan(source.chars, source.length, tokens); k < count; k++) {
      if (tokens[k].kind == NAME)
        names++, loops += tokens[k].length == 5 && !memcmp(tokens[k].text, "while", 5);
      signs += tokens[k].kind == SIGN;
    }
  }
  printf("%ld\n%ld\n%ld\n", names, loops, signs);
}
