#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
typedef struct {
  char *p;
  size_t n, cap;
} Buf;
static void add(Buf *b, const char *s, size_t n) {
  if (b->n + n + 1 > b->cap)
    b->p = realloc(b->p, b->cap = 2 * (b->n + n + 1));
  memcpy(b->p + b->n, s, n);
  b->p[b->n += n] = 0;
}
static void adds(Buf *b, const char *s) { add(b, s, strlen(s)); }
static void addn(Buf *b, long v) {
  char t[24];
  int i = 24;
  do
    t[--i] = '0' + v % 10;
  while (v /= 10);
  add(b, t + i, 24 - i);
}
static const char *names[] = {"id",    "name",   "address",  "tags",
                              "score", "active", "children", "description"};
static const char *samples[] = {"alpha", "bravo charlie", "delta", "echo foxtrot golf hotel",
                                "india", "juliet kilo"};
static void generate(Buf *b, int depth) {
  long choice = rnd(10);
  if (depth == 0)
    choice = rnd(6);
  if (depth > 3)
    choice = 6 + rnd(4);
  if (choice < 2)
    return addn(b, rnd(100000));
  if (choice < 4) {
    adds(b, "\"");
    adds(b, samples[rnd(6)]);
    return adds(b, "\"");
  }
  if (choice == 4)
    return adds(b, "true");
  if (choice == 5)
    return adds(b, "null");
  long count = 2 + rnd(5);
  adds(b, choice < 8 ? "[" : "{");
  for (long k = 0; k < count; k++) {
    if (k)
      adds(b, ", ");
    if (choice >= 8) {
      adds(b, "\"");
      adds(b, names[k]);
      adds(b, "\": ");
    }
    generate(b, depth - 1);
  }
  adds(b, choice < 8 ? "]" : "}");
}
enum Kind { STRING, NUMBER, BOOLEAN, NIL, ARRAY, OBJECT };
typedef struct Node {
  enum Kind kind;
  long number;
  char *string, *key;
  struct Node *child, *next;
} Node;
static const char *p;
static long total;
static Node *make(enum Kind k) {
  Node *n = malloc(sizeof *n);
  *n = (Node){k};
  return n;
}
static void skip(void) {
  while (*p == ' ')
    p++;
}
static char *parse_string(void) {
  const char *s = ++p;
  while (*p != '"')
    p++;
  return strndup(s, p++ - s);
}
static Node *parse(void) {
  skip();
  Node *n;
  if (*p == '[' || *p == '{') {
    int object = *p++ == '{';
    n = make(object ? OBJECT : ARRAY);
    Node **tail = &n->child;
    while (*p != (object ? '}' : ']')) {
      char *key = 0;
      if (object) {
        skip();
        key = parse_string();
        p++;
      }
      *tail = parse();
      (*tail)->key = key;
      tail = &(*tail)->next;
      if (*p == ',')
        p++;
    }
    p++;
    return n;
  }
  if (*p == '"') {
    n = make(STRING);
    n->string = parse_string();
    return n;
  }
  if (*p == 't') {
    p += 4;
    return make(BOOLEAN);
  }
  if (*p == 'n') {
    p += 4;
    return make(NIL);
  }
  n = make(NUMBER);
  while (*p >= '0' && *p <= '9')
    n->number = n->number * 10 + *p++ - '0';
  return n;
}
static void render(Buf *b, Node *n) {
  switch (n->kind) {
  case STRING:
    adds(b, "\"");
    adds(b, n->string);
    adds(b, "\"");
    return;
  case NUMBER:
    total += n->number;
    addn(b, n->number);
    return;
  case BOOLEAN:
    adds(b, "true");
    return;
  case NIL:
    adds(b, "null");
    return;
  default:
    adds(b, n->kind == ARRAY ? "[" : "{");
    for (Node *c = n->child; c; c = c->next) {
      if (c != n->child)
        adds(b, ",");
      if (c->key) {
        adds(b, "\"");
        adds(b, c->key);
        adds(b, "\":");
      }
      render(b, c);
    }
    adds(b, n->kind == ARRAY ? "]" : "}");
  }
}
static void destroy(Node *n) {
  while (n) {
    Node *next = n->next;
    destroy(n->child);
    free(n->string);
    free(n->key);
    free(n);
    n = next;
  }
}
int main(void) {
  long size;
  scanf("%ld", &size);
  Buf docs[20] = {0}, out = {0};
  for (int k = 0; k < 20; k++)
    generate(&docs[k], 6);
  for (long k = 0; k < size; k++) {
    p = docs[k % 20].p;
    Node *t = parse();
    out.n = 0;
    render(&out, t);
    destroy(t);
  }
  printf("%ld\n%s\n", total, out.p);
}
