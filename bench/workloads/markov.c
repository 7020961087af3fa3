#include "support.h"

#define PICK(options) (options)[rnd(COUNT(options))]
enum { WIDTH = 60 };
typedef struct {
  char *word;
  long count;
} Follower;
typedef struct {
  Follower *followers;
  int length;
  long total;
} State;
static const char *articles[] = {"the", "a", "my", "your", "every", "that", "no", "some"};
static const char *adjectives[] = {"lonely", "wild",    "electric", "broken", "golden", "restless",
                                   "silent", "burning", "midnight", "crazy",  "faded",  "heavy"};
static const char *nouns[] = {"heart",  "road",   "guitar", "river",    "city",  "dream",
                              "train",  "angel",  "fire",   "stranger", "radio", "storm",
                              "window", "shadow", "engine", "moon"};
static const char *verbs[] = {"loves",  "follows", "burns",   "calls", "remembers",
                              "breaks", "haunts",  "carries", "finds", "leaves"};
static const char *places[] = {"under", "beyond", "inside", "without", "near", "through"};
static Table chain;
static long states;

static void add_word(Text *text, const char *word) {
  if (text->length)
    add_char(text, ' ');
  add_string(text, word);
}

static void add_phrase(Text *text) {
  add_word(text, PICK(articles));
  while (rnd(3) == 0)
    add_word(text, PICK(adjectives));
  add_word(text, PICK(nouns));
}

static char *sentence(Text *text) {
  text->length = 0;
  add_phrase(text), add_word(text, PICK(verbs)), add_phrase(text);
  if (rnd(2) == 0)
    add_word(text, PICK(places)), add_phrase(text);
  add_char(text, '.');
  return terminated(text);
}

static Entry *entry_after(const char *former, const char *latter) {
  static Text prefix;
  prefix.length = 0;
  add_word(&prefix, former), add_word(&prefix, latter);
  return entry_for(&chain, prefix.chars, prefix.length);
}

static void observe(Entry *entry, const char *word) {
  if (!entry->pointer)
    entry->pointer = calloc(1, sizeof(State)), states++;
  State *state = entry->pointer;
  state->total++;
  for (int place = 0; place < state->length; place++) {
    if (!strcmp(state->followers[place].word, word)) {
      state->followers[place].count++;
      return;
    }
  }
  state->followers = realloc(state->followers, (state->length + 1) * sizeof(Follower));
  state->followers[state->length++] = (Follower){strdup(word), 1};
}

static void learn(char *text) {
  const char *former = "^", *latter = "^";
  for (char *word; (word = strsep(&text, " ")); former = latter, latter = word)
    observe(entry_after(former, latter), word);
}

static const char *successor(const State *state) {
  if (!state)
    return NULL;
  const Follower *candidate = state->followers;
  for (long ticket = rnd(state->total); (ticket -= candidate->count) >= 0;)
    candidate++;
  return candidate->word;
}

static char *justify(const char **words, int count, int spare) {
  char *line = malloc(WIDTH + 1), *end = stpcpy(line, words[0]);
  for (int k = 1; k < count; k++) {
    int gaps = count - k, extra = (spare + gaps - 1) / gaps;
    spare -= extra;
    memset(end, ' ', extra + 1);
    end = stpcpy(end + extra + 1, words[k]);
  }
  return line;
}

static char **babble(long count) {
  char **lines = malloc(count * sizeof *lines);
  const char *pending[WIDTH], *former = "^", *latter = "^";
  for (int written = 0, waiting = 0, used = -1; written < count;) {
    const char *word = successor(entry_after(former, latter)->pointer);
    if (!word) {
      former = latter = "^";
      continue;
    }
    int needed = 1 + strlen(word);
    if (used + needed > WIDTH) {
      lines[written++] = justify(pending, waiting, WIDTH - used);
      waiting = 0, used = -1;
    }
    pending[waiting++] = word, used += needed;
    former = latter, latter = word;
  }
  return lines;
}

int main(void) {
  long size = read_size();
  Text text = {0};
  for (long k = 0; k < size; k++)
    learn(sentence(&text));
  char **page = babble(size);
  printf("%ld states\n", states);
  for (long k = size - 10; k < size; k++)
    puts(page[k]);
}
