#include "support.h"

typedef struct {
  char letters[12];
} Word;
typedef struct {
  long count, capacity;
  Word words[];
} Group;

static Word sorted(Word word, int length) {
  for (int j = 1; j < length; j++) {
    char held = word.letters[j];
    int hole = j;
    for (; hole > 0 && word.letters[hole - 1] > held; hole--)
      word.letters[hole] = word.letters[hole - 1];
    word.letters[hole] = held;
  }
  return word;
}

static Group *with_word(Group *group, Word word) {
  long count = group ? group->count : 0;
  if (!group || count == group->capacity) {
    group = realloc(group, sizeof *group + (2 * count + 1) * sizeof word);
    group->capacity = 2 * count + 1;
  }
  group->words[count] = word, group->count = count + 1;
  return group;
}

int main(void) {
  Table groups = {0};
  long largest = 0;
  for (long size = read_size(); size > 0; size--) {
    Word word = {0};
    int length = 5 + rnd(6);
    for (int k = 0; k < length; k++)
      word.letters[k] = "etaoinsrhl"[rnd(10)];
    Word key = sorted(word, length);
    Entry *entry = entry_for(&groups, key.letters, length);
    Group *group = entry->pointer = with_word(entry->pointer, word);
    if (group->count > largest)
      largest = group->count;
  }
  printf("%ld\n", largest);
}
