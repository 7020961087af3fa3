#include "support.h"

typedef struct {
  int at[81];
} Grid;
static int peers[81][20];
static long guesses;
static Grid solution;

static bool shares_unit(int one, int other) {
  return one % 9 == other % 9 || one / 9 == other / 9 ||
         (one / 27 == other / 27 && one % 9 / 3 == other % 9 / 3);
}

static int candidates(const Grid *grid, int square, int *free_digits) {
  bool taken[10] = {0};
  for (int k = 0; k < 20; k++)
    taken[grid->at[peers[square][k]]] = true;
  int count = 0;
  for (int digit = 1; digit < 10; digit++)
    if (!taken[digit])
      free_digits[count++] = digit;
  return count;
}

static int tightest(const Grid *grid) {
  int best = -1, fewest = 10, options[9];
  for (int square = 0; square < 81 && fewest > 1; square++) {
    if (grid->at[square])
      continue;
    int count = candidates(grid, square, options);
    if (count < fewest)
      best = square, fewest = count;
  }
  return best;
}

static void shuffle(int *items, int count) {
  for (int k = 0; k < count; k++) {
    int other = rnd(k + 1), held = items[k];
    items[k] = items[other], items[other] = held;
  }
}

static int solve(Grid *grid, int limit, bool at_random) {
  int square = tightest(grid), options[9], count = 0;
  if (square < 0) {
    solution = *grid;
    return 1;
  }
  int choices = candidates(grid, square, options);
  if (at_random)
    shuffle(options, choices);
  for (int k = 0; k < choices && count < limit; k++) {
    guesses++;
    grid->at[square] = options[k];
    count += solve(grid, limit - count, at_random);
  }
  grid->at[square] = 0;
  return count;
}

static Grid set_puzzle(void) {
  Grid blank = {0};
  solve(&blank, 1, true);
  Grid puzzle = solution;
  int squares[81];
  for (int square = 0; square < 81; square++)
    squares[square] = square;
  shuffle(squares, 81);
  for (int k = 0; k < 81; k++) {
    int clue = puzzle.at[squares[k]];
    puzzle.at[squares[k]] = 0;
    if (solve(&puzzle, 2, false) > 1)
      puzzle.at[squares[k]] = clue;
  }
  return puzzle;
}

int main(void) {
  for (int square = 0; square < 81; square++)
    for (int other = 0, count = 0; other < 81; other++)
      if (other != square && shares_unit(square, other))
        peers[square][count++] = other;
  for (long size = read_size(); size > 0; size--) {
    Grid puzzle = set_puzzle();
    int clues = 0;
    for (int square = 0; square < 81; square++) {
      putchar(puzzle.at[square] ? '0' + puzzle.at[square] : '.');
      clues += puzzle.at[square] != 0;
    }
    printf(" %d clues\n", clues);
  }
  printf("%ld guesses\n", guesses);
}
