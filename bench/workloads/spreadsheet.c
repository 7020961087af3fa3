#include "support.h"

typedef enum { NUMBER, CELLS, ADD, SUBTRACT, MULTIPLY, DIVIDE, MAX, MIN } Kind;
typedef struct Cell Cell;
typedef struct {
  Kind kind;
  long value;
  Cell *first;
  int count;
} Step;
struct Cell {
  long value;
  bool stale;
  int step_count, reader_count;
  Step *steps;
  Cell **readers;
};
static Cell sheet[26][101];
static long recalculated;

static Cell *cell_at(char column, long row) { return &sheet[column - 'A'][row]; }

static Step parse_word(const char *word) {
  if (*word >= '0' && *word <= '9')
    return (Step){NUMBER, atol(word)};
  if (*word >= 'A' && *word <= 'Z') {
    int start, count;
    if (sscanf(word + 1, ":%d:%d", &start, &count) != 2)
      start = atoi(word + 1), count = 1;
    return (Step){CELLS, 0, cell_at(*word, start), count};
  }
  static const char *operators[] = {"+", "-", "*", "/", "max", "min"};
  int k = 0;
  while (strcmp(word, operators[k]))
    k++;
  return (Step){ADD + k};
}

static void define(Cell *cell, const char *formula) {
  char *words = strdup(formula);
  for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
    Step step = parse_word(word);
    cell->steps = realloc(cell->steps, (cell->step_count + 1) * sizeof step);
    cell->steps[cell->step_count++] = step;
    for (int k = 0; k < step.count; k++) {
      Cell *input = step.first + k;
      input->readers = realloc(input->readers, (input->reader_count + 1) * sizeof cell);
      input->readers[input->reader_count++] = cell;
    }
  }
  cell->stale = true;
  free(words);
}

static void invalidate(Cell *cell) {
  if (cell->stale)
    return;
  cell->stale = true;
  for (int k = 0; k < cell->reader_count; k++)
    invalidate(cell->readers[k]);
}

static void enter(Cell *cell, long value) {
  cell->value = value;
  for (int k = 0; k < cell->reader_count; k++)
    invalidate(cell->readers[k]);
}

static long apply(Kind kind, long x, long y) {
  switch (kind) {
  case ADD:
    return x + y;
  case SUBTRACT:
    return x - y;
  case MULTIPLY:
    return x * y;
  case DIVIDE:
    return x / y;
  case MAX:
    return x > y ? x : y;
  default:
    return x < y ? x : y;
  }
}

static long value_of(Cell *cell) {
  if (!cell->stale)
    return cell->value;
  recalculated++;
  long stack[16];
  int depth = 0;
  for (const Step *step = cell->steps; step < cell->steps + cell->step_count; step++) {
    if (step->kind == NUMBER) {
      stack[depth++] = step->value;
    } else if (step->kind == CELLS) {
      long sum = 0;
      for (int k = 0; k < step->count; k++)
        sum += value_of(step->first + k);
      stack[depth++] = sum;
    } else {
      depth--;
      stack[depth - 1] = apply(step->kind, stack[depth - 1], stack[depth]);
    }
  }
  cell->stale = false;
  return cell->value = stack[0];
}

int main(void) {
  char formula[80];
  enter(cell_at('T', 1), 20);
  for (int row = 1; row <= 100; row++) {
    sprintf(formula, "A%d B%d *", row, row);
    define(cell_at('C', row), formula);
    sprintf(formula, "C%d C%d 10 / 500 min - 100 T1 + * 100 / 50 max", row, row);
    define(cell_at('D', row), formula);
  }
  for (int k = 0; k < 10; k++) {
    sprintf(formula, "D:%d:10", k * 10 + 1);
    define(cell_at('E', k), formula);
  }
  define(cell_at('F', 1), "E:0:10");
  define(cell_at('F', 2), "F1 A:1:100 1 max /");
  long turnover = 0;
  for (long edits = read_size(); edits > 0; edits--) {
    long choice = rnd(100), row = 1 + rnd(100);
    if (choice == 0)
      enter(cell_at('T', 1), rnd(25));
    if (choice < 60)
      enter(cell_at('A', row), rnd(20));
    else
      enter(cell_at('B', row), rnd(900));
    turnover += value_of(cell_at('F', 1));
    if (choice > 90)
      turnover += value_of(cell_at('F', 2));
  }
  printf("total %ld after %ld recalculations\n", turnover, recalculated);
}
