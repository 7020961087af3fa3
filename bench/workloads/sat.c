#include "support.h"

enum { VARIABLES = 60, CLAUSES = 256, WIDTH = 3 };
typedef enum { FALSE, TRUE, OPEN } Value;
typedef struct {
  int variable;
  Value wanted;
} Literal;
typedef struct {
  Literal literals[WIDTH];
  int count;
} Clause;
static Clause clauses[CLAUSES];
static struct {
  int clauses[CLAUSES], count;
} mentions[VARIABLES];
static Value values[VARIABLES];
static int trail[VARIABLES], trail_length;
static long decisions;

static bool mentioned(const Clause *clause, int variable) {
  for (int k = 0; k < clause->count; k++)
    if (clause->literals[k].variable == variable)
      return true;
  return false;
}

static void invent(void) {
  trail_length = 0;
  for (int variable = 0; variable < VARIABLES; variable++)
    values[variable] = OPEN, mentions[variable].count = 0;
  for (int number = 0; number < CLAUSES; number++) {
    Clause *clause = &clauses[number];
    for (clause->count = 0; clause->count < WIDTH;) {
      int variable = rnd(VARIABLES);
      Value wanted = rnd(2) == 0;
      if (mentioned(clause, variable))
        continue;
      clause->literals[clause->count++] = (Literal){variable, wanted};
      mentions[variable].clauses[mentions[variable].count++] = number;
    }
  }
}

static void assign(int variable, Value value) {
  values[variable] = value;
  trail[trail_length++] = variable;
}

static bool satisfied(const Clause *clause) {
  for (int k = 0; k < clause->count; k++)
    if (values[clause->literals[k].variable] == clause->literals[k].wanted)
      return true;
  return false;
}

static Clause undecided(const Clause *clause) {
  Clause open = {0};
  for (int k = 0; k < clause->count; k++)
    if (values[clause->literals[k].variable] == OPEN)
      open.literals[open.count++] = clause->literals[k];
  return open;
}

static bool propagate(int mark) {
  while (mark < trail_length) {
    int variable = trail[mark++];
    for (int k = 0; k < mentions[variable].count; k++) {
      const Clause *clause = &clauses[mentions[variable].clauses[k]];
      if (satisfied(clause))
        continue;
      Clause open = undecided(clause);
      if (open.count == 0)
        return false;
      if (open.count == 1)
        assign(open.literals[0].variable, open.literals[0].wanted);
    }
  }
  return true;
}

static int choose(void) {
  int weights[VARIABLES] = {0}, best = -1, heaviest = 0;
  for (const Clause *clause = clauses; clause < clauses + CLAUSES; clause++) {
    if (satisfied(clause))
      continue;
    Clause open = undecided(clause);
    for (int k = 0; k < open.count; k++)
      weights[open.literals[k].variable] += open.count == 2 ? 5 : 1;
  }
  for (int variable = 0; variable < VARIABLES; variable++)
    if (weights[variable] > heaviest)
      best = variable, heaviest = weights[variable];
  return best;
}

static bool solve(void) {
  int variable = choose(), mark = trail_length;
  if (variable < 0)
    return true;
  for (int attempt = 0; attempt < 2; attempt++) {
    decisions++;
    assign(variable, attempt == 0);
    if (propagate(mark) && solve())
      return true;
    while (trail_length > mark)
      values[trail[--trail_length]] = OPEN;
  }
  return false;
}

int main(void) {
  long satisfiable = 0;
  char model[VARIABLES + 1] = "";
  for (long formulas = read_size(); formulas > 0; formulas--) {
    invent();
    if (!solve())
      continue;
    satisfiable++;
    for (int variable = 0; variable < VARIABLES; variable++)
      model[variable] = "01-"[values[variable]];
  }
  printf("%ld satisfiable, %ld decisions\n%s\n", satisfiable, decisions, model);
}
