#include <iostream>
#include <string>
static std::string shift(const std::string &message) {
  std::string secret;
  for (char letter : message) {
    if (letter == ' ') {
      secret += letter;
      continue;
    }
    int code = letter + 1;
    if (code > 'z')
      code = 'a';
    secret += static_cast<char>(code);
  }
  return secret;
}
int main() {
  long size;
  std::cin >> size;
  std::string text;
  for (long i = 0; i < size; i++)
    text += "the quick brown fox jumps over the lazy dog ";
  for (long lap = 0; lap < 25; lap++)
    text = shift(text);
  std::cout << text << '\n';
}
