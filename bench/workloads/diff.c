#include "support.h"

typedef struct {
  char **lines;
  int count;
} File;
typedef struct {
  char sign;
  char *line;
  int place;
} Change;
typedef struct {
  Change *items;
  int count;
} Changes;
static const char *vocabulary[] = {"let",   "if",    "return", "while", "total", "count",
                                   "index", "value", "name",   "item",  "list",  "next",
                                   "plus",  "minus", "equals", "call"};

static char *sentence(void) {
  Text line = {0};
  for (long words = 1 + rnd(5); words > 0; words--) {
    add_string(&line, vocabulary[rnd(16)]);
    if (words > 1)
      add_char(&line, ' ');
  }
  return terminated(&line);
}

// Revisions share the lines that they have in common.
static File revise(File file) {
  File revised = {malloc(2 * file.count * sizeof(char *))};
  for (int k = 0; k < file.count; k++) {
    long luck = rnd(30);
    if (luck < 2)
      revised.lines[revised.count++] = sentence();
    if (luck != 1 && luck != 2)
      revised.lines[revised.count++] = file.lines[k];
  }
  return revised;
}

static bool inserts(const int *previous, int slot, int cost) {
  return slot == 0 || (slot != cost && previous[slot - 1] < previous[slot]);
}

// Fills a round for each cost but the last, which it returns.
static int explore(File older, File newer, int **rounds) {
  const int start = 0, *previous = &start;
  for (int cost = 0;; cost++) {
    int *reached = malloc((cost + 1) * sizeof *reached);
    for (int slot = 0; slot <= cost; slot++) {
      int x = inserts(previous, slot, cost) ? previous[slot] : previous[slot - 1] + 1;
      int y = x + cost - 2 * slot;
      while (x < older.count && y < newer.count && !strcmp(older.lines[x], newer.lines[y]))
        x++, y++;
      if (x >= older.count && y >= newer.count) {
        free(reached);
        return cost;
      }
      reached[slot] = x;
    }
    previous = rounds[cost] = reached;
  }
}

static Changes compare(File older, File newer) {
  int **rounds = malloc((older.count + newer.count) * sizeof *rounds);
  int cost = explore(older, newer, rounds), x = older.count, y = newer.count;
  Changes changes = {malloc(cost * sizeof(Change)), cost};
  while (cost > 0) {
    int *previous = rounds[cost - 1], slot = (x - y + cost) / 2;
    bool inserted = inserts(previous, slot, cost--);
    slot -= !inserted;
    x = previous[slot], y = x + cost - 2 * slot;
    changes.items[cost] =
        inserted ? (Change){'+', newer.lines[y], x} : (Change){'-', older.lines[x], x};
    free(previous);
  }
  free(rounds);
  return changes;
}

static void write_hunks(Text *text, Changes changes) {
  int expected = -1;
  for (Change *edit = changes.items; edit < changes.items + changes.count; edit++) {
    if (edit->place != expected)
      add_char(text, '@'), add_number(text, edit->place), add_char(text, '\n');
    add_char(text, edit->sign), add_string(text, edit->line), add_char(text, '\n');
    expected = edit->place + (edit->sign == '-');
  }
}

static File patch(File older, Changes changes) {
  File patched = {malloc((older.count + changes.count) * sizeof(char *))};
  for (int place = 0, next = 0; place < older.count || next < changes.count;) {
    if (next == changes.count || changes.items[next].place > place) {
      patched.lines[patched.count++] = older.lines[place++];
      continue;
    }
    Change edit = changes.items[next++];
    if (edit.sign == '+')
      patched.lines[patched.count++] = edit.line;
    else
      place++;
  }
  return patched;
}

static char *joined(Text *text, File file) {
  text->length = 0;
  for (int k = 0; k < file.count; k++)
    add_string(text, file.lines[k]), add_char(text, '\n');
  return terminated(text);
}

int main(void) {
  File file = {malloc(600 * sizeof(char *))};
  while (file.count < 600)
    file.lines[file.count++] = sentence();
  Text report = {0}, goal = {0}, outcome = {0};
  long tally = 0;
  for (long size = read_size(); size > 0; size--) {
    File revision = revise(file);
    Changes changes = compare(file, revision);
    report.length = 0;
    write_hunks(&report, changes);
    File patched = patch(file, changes);
    if (!strcmp(joined(&goal, revision), joined(&outcome, patched)))
      tally += changes.count;
    free(patched.lines), free(changes.items), free(file.lines);
    file = revision;
  }
  printf("%s\n%ld changes applied\n", terminated(&report), tally);
}
