#include <stdio.h>
#include <stdlib.h>

enum Kind { NUMBER, VARIABLE, SUM, PRODUCT };
typedef struct Formula { enum Kind kind; int holders; long value; struct Formula *former, *latter; } Formula;
static Formula *make(enum Kind kind, long value, Formula *former, Formula *latter) {
  Formula *made = malloc(sizeof *made);
  *made = (Formula){kind, 1, value, former, latter};
  return made;
}
static Formula *hold(Formula *formula) { formula->holders++; return formula; }
static void drop(Formula *formula) {
  if (--formula->holders > 0) return;
  if (formula->former) drop(formula->former), drop(formula->latter);
  free(formula);
}
static Formula *derive(Formula *formula) {
  if (formula->kind <= VARIABLE) return make(NUMBER, formula->kind == VARIABLE, 0, 0);
  Formula *one = derive(formula->former), *other = derive(formula->latter);
  if (formula->kind == SUM) return make(SUM, 0, one, other);
  return make(SUM, 0, make(PRODUCT, 0, one, hold(formula->latter)), make(PRODUCT, 0, hold(formula->former), other));
}
static long evaluate(Formula *formula, long place) {
  if (formula->kind <= VARIABLE) return formula->kind == NUMBER ? formula->value : place;
  long one = evaluate(formula->former, place), other = evaluate(formula->latter, place);
  return formula->kind == SUM ? one + other : one * other;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Formula *unknown = make(VARIABLE, 0, 0, 0);
  long total = 0;
  for (; size > 0; size--) {
    Formula *formula = make(NUMBER, 1, 0, 0);
    for (long degree = 1; degree <= 6; degree++)
      formula = make(PRODUCT, 0, formula, make(SUM, 0, hold(unknown), make(NUMBER, degree, 0, 0)));
    for (long degree = 6; degree > 2; degree--) {
      Formula *next = derive(formula);
      drop(formula);
      formula = next;
      total += evaluate(formula, degree);
    }
    drop(formula);
  }
  drop(unknown);
  printf("%ld\n", total);
}
