#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
enum Kind { ADD, SUBTRACT, MULTIPLY, CONSTANT, VARIABLE };
typedef struct Node { enum Kind kind; long value; struct Node *left, *right; } Node;
static Node *sprout(int depth) {
  Node *n = calloc(1, sizeof *n);
  if (depth == 0) {
    n->kind = rnd(2) == 0 ? VARIABLE : CONSTANT;
    if (n->kind == CONSTANT) n->value = rnd(10);
    return n;
  }
  n->kind = rnd(3);
  n->left = sprout(depth - 1);
  n->right = sprout(depth - 1);
  return n;
}
static long evaluate(Node *n, long input) {
  if (n->kind == CONSTANT) return n->value;
  if (n->kind == VARIABLE) return input;
  long first = evaluate(n->left, input), second = evaluate(n->right, input);
  if (n->kind == ADD) return first + second;
  if (n->kind == SUBTRACT) return first - second;
  long rest = first * second % 1009;
  return rest < 0 ? rest + 1009 : rest;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Node *formula = sprout(12);
  long total = 0;
  for (; size > 0; size--) total += evaluate(formula, size);
  printf("%ld\n", total);
}
