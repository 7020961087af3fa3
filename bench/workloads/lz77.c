#include "support.h"

enum { WINDOW = 4096, SHORTEST = 3, LONGEST = 18, PATIENCE = 16 };
typedef struct {
  int length, distance;
  char letter;
} Token;
static const char *vocabulary[] = {
    "the",     "night", "is",      "young", "and",      "we",   "are", "running", "down",
    "an",      "empty", "highway", "with",  "fire",     "in",   "our", "hearts",  "while",
    "thunder", "rolls", "over",    "a",     "sleeping", "city", "of",  "broken",  "dreams"};

static Text invent(int sentences) {
  Text text = {0};
  for (int k = 0; k < sentences; k++) {
    for (int j = 0, words = 4 + rnd(8); j < words; j++) {
      if (j > 0)
        add_char(&text, ' ');
      add_string(&text, vocabulary[rnd(27)]);
    }
    add_string(&text, ". ");
  }
  return text;
}

static int match_length(const char *text, int earlier, int pos, int length) {
  int count = 0;
  while (count < LONGEST && pos + count < length && text[earlier + count] == text[pos + count])
    count++;
  return count;
}

static int tokenise(const char *text, int length, Token *tokens) {
  Table latest = {0}; // One more than the position, so that a new entry means none.
  int *previous = malloc(length * sizeof *previous), covered = 0, count = 0;
  for (int pos = 0; pos < length; pos++) {
    int candidate = -1;
    if (pos + SHORTEST <= length) {
      Entry *entry = entry_for(&latest, text + pos, SHORTEST);
      candidate = entry->number - 1;
      entry->number = pos + 1;
    }
    previous[pos] = candidate;
    if (pos < covered)
      continue;
    Token token = {1, 0, text[pos]};
    for (int tries = 0; candidate >= 0 && pos - candidate < WINDOW && tries < PATIENCE; tries++) {
      int found = match_length(text, candidate, pos, length);
      if (found > token.length)
        token.length = found, token.distance = pos - candidate;
      candidate = previous[candidate];
    }
    tokens[count++] = token;
    covered = pos + token.length;
  }
  free(previous);
  free_table(&latest);
  return count;
}

static Text pack(const Token *tokens, int count) {
  Text bytes = {0};
  for (const Token *token = tokens; token < tokens + count; token++) {
    if (token->length == 1) {
      add_char(&bytes, token->letter);
    } else {
      add_char(&bytes, 128 + token->length - SHORTEST);
      add_char(&bytes, token->distance / 256);
      add_char(&bytes, token->distance % 256);
    }
  }
  return bytes;
}

static Text unpack(const unsigned char *bytes, size_t count) {
  Text text = {0};
  for (const unsigned char *end = bytes + count; bytes < end;) {
    int code = *bytes++;
    if (code < 128) {
      add_char(&text, code);
      continue;
    }
    size_t start = text.length - bytes[0] * 256 - bytes[1];
    bytes += 2;
    for (int k = 0; k < code - 128 + SHORTEST; k++)
      add_char(&text, text.chars[start + k]);
  }
  return text;
}

static long checksum(const unsigned char *bytes, size_t count) {
  long sum = 1;
  for (size_t k = 0; k < count; k++)
    sum = (sum * 31 + bytes[k]) % 1000003;
  return sum;
}

int main(void) {
  long intact = 0, packed = 0, digest = 0;
  for (long files = read_size(); files > 0; files--) {
    Text original = invent(500);
    Token *tokens = malloc(original.length * sizeof *tokens);
    Text archive = pack(tokens, tokenise(original.chars, original.length, tokens));
    Text restored = unpack((unsigned char *)archive.chars, archive.length);
    intact += !strcmp(terminated(&original), terminated(&restored));
    packed += archive.length;
    digest += checksum((unsigned char *)archive.chars, archive.length);
    free(original.chars), free(tokens), free(archive.chars), free(restored.chars);
  }
  printf("%ld files intact, %ld bytes, checksum %ld\n", intact, packed, digest);
}
