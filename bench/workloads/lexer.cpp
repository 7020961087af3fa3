#include <cstdio>
#include <string>
#include <vector>

static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
enum Kind { Space, Name, Number, Sign };
struct Token {
  Kind kind;
  std::string text;
};
static Kind classify(char letter) {
  if (letter == ' ')
    return Space;
  if (letter >= 'a' && letter <= 'z')
    return Name;
  return letter >= '0' && letter <= '9' ? Number : Sign;
}
static std::vector<Token> scan(const std::string &letters) {
  std::vector<Token> tokens;
  for (size_t place = 0; place < letters.size();) {
    std::string spelling(1, letters[place]);
    Kind kind = classify(letters[place++]);
    while (place < letters.size() && kind != Sign && classify(letters[place]) == kind)
      spelling += letters[place++];
    if (kind != Space)
      tokens.push_back({kind, spelling});
  }
  return tokens;
}
int main() {
  long size;
  if (scanf("%ld", &size) != 1)
    return 1;
  const char *pieces[] = {"total ", "= ", "price ", "* ", "12",     "7 ", "+ ",
                          "tax",    "(",  ") ",     "; ", "while ", "x ", "450 "};
  std::string source;
  for (int place = 0; place < 2000; place++)
    source += pieces[rnd(14)];
  long names = 0, loops = 0, signs = 0;
  for (; size > 0; size--)
    for (const Token &token : scan(source)) {
      if (token.kind == Name)
        names++, loops += token.text == "while";
      signs += token.kind == Sign;
    }
  printf("%ld\n%ld\n%ld\n", names, loops, signs);
}
