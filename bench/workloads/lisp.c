#include <stdio.h>
#include <stdlib.h>
#include <string.h>
/* Symbols are interned when read; a frame is a short list of (symbol, value), searched by name. */
typedef struct Symbol {
  char *name;
  struct Node *definition;
  struct Symbol *next;
} Symbol;
typedef struct Node {
  enum { NUMBER, SYMBOL, LIST } type;
  long value;
  Symbol *symbol;
  int count;
  struct Node *items[5];
} Node;
typedef struct {
  int count;
  Symbol *names[4];
  long values[4];
} Env;
static Symbol *symbols, *IF, *DEFINE, *ADD, *SUB, *MUL, *LESS;
static Symbol *intern(const char *s, size_t n) {
  for (Symbol *y = symbols; y; y = y->next)
    if (strlen(y->name) == n && !memcmp(y->name, s, n))
      return y;
  Symbol *y = calloc(1, sizeof *y);
  y->name = strndup(s, n);
  y->next = symbols;
  return symbols = y;
}
static const char *p;
static Node *readform(void) {
  Node *n = calloc(1, sizeof *n);
  while (*p == ' ')
    p++;
  if (*p == '(') {
    p++;
    n->type = LIST;
    while (*p != ')')
      n->items[n->count++] = readform();
    p++;
    return n;
  }
  size_t len = strcspn(p, "() ");
  if (*p >= '0' && *p <= '9')
    n->type = NUMBER, n->value = atol(p);
  else
    n->type = SYMBOL, n->symbol = intern(p, len);
  p += len;
  return n;
}
static long primitive(Symbol *op, long x, long y) {
  return op == ADD ? x + y : op == SUB ? x - y : op == MUL ? x * y : op == LESS ? x < y : x == y;
}
static long evaluate(Node *n, Env *env) {
  if (n->type == NUMBER)
    return n->value;
  if (n->type == SYMBOL) {
    for (int i = 0; i < env->count; i++)
      if (env->names[i] == n->symbol)
        return env->values[i];
    return 0;
  }
  Symbol *op = n->items[0]->symbol;
  if (op == IF)
    return evaluate(n->items[evaluate(n->items[1], env) ? 2 : 3], env);
  if (op == DEFINE) {
    n->items[1]->symbol->definition = n;
    return 0;
  }
  Node *d = op->definition;
  if (!d) {
    long x = evaluate(n->items[1], env), y = evaluate(n->items[2], env);
    return primitive(op, x, y);
  }
  Env frame;
  Node *formals = d->items[2];
  frame.count = formals->count;
  for (int k = 0; k < formals->count; k++) {
    frame.names[k] = formals->items[k]->symbol;
    frame.values[k] = evaluate(n->items[k + 1], env);
  }
  return evaluate(d->items[3], &frame);
}
static long run(const char *s) {
  p = s;
  Env top = {0};
  return evaluate(readform(), &top);
}
int main(void) {
  long size;
  scanf("%ld", &size);
  IF = intern("if", 2);
  DEFINE = intern("define", 6);
  ADD = intern("+", 1);
  SUB = intern("-", 1);
  MUL = intern("*", 1);
  LESS = intern("<", 1);
  run("(define fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))");
  run("(define tak (x y z) (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) "
      "z))");
  run("(define squares (count total) (if (= count 0) total (squares (- count 1) (+ total (* count "
      "count)))))");
  run("(define repeat (count total) (if (= count 0) total (repeat (- count 1) (+ total (+ (squares "
      "500 count) (+ (fib 15) (tak 12 8 4)))))))");
  char program[64];
  sprintf(program, "(repeat %ld 0)", size);
  printf("%ld\n", run(program));
}
