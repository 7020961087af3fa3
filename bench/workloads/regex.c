#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
typedef struct {
  enum { LITERAL, ANY, END, RANGE } kind;
  char c, from, to, repeat;
} Term;
typedef struct {
  Term terms[32];
  int count;
} Regex;
static void compile(Regex *r, const char *p) {
  r->count = 0;
  while (*p) {
    char c = *p++;
    Term t = {c == '.' ? ANY : c == '$' ? END : c == '[' ? RANGE : LITERAL, c};
    if (c == '[')
      t.from = p[0], t.to = p[2], p += 4;
    if (*p == '*' || *p == '+' || *p == '?')
      t.repeat = *p++;
    r->terms[r->count++] = t;
  }
}
static int accepts(const Term *t, char c) {
  return !c ? 0 : t->kind == ANY ? 1 : t->kind == LITERAL ? c == t->c : c >= t->from && c <= t->to;
}
static long here(const Regex *r, int index, const char *text, long pos) {
  if (index == r->count)
    return pos;
  const Term *t = &r->terms[index];
  if (t->kind == END)
    return text[pos] ? -1 : pos;
  if (!t->repeat)
    return accepts(t, text[pos]) ? here(r, index + 1, text, pos + 1) : -1;
  long finish = pos;
  while (accepts(t, text[finish])) {
    finish++;
    if (t->repeat == '?')
      break;
  }
  for (long least = pos + (t->repeat == '+'); finish >= least; finish--) {
    long e = here(r, index + 1, text, finish);
    if (e >= 0)
      return e;
  }
  return -1;
}
static long search(const Regex *r, const char *text) {
  for (long s = 0; text[s]; s++) {
    long e = here(r, 0, text, s);
    if (e >= 0)
      return e - s;
  }
  return -1;
}
int main(void) {
  long size;
  scanf("%ld", &size);
  char **lines = malloc(size * sizeof *lines);
  for (long k = 0; k < size; k++) {
    long n = 40 + rnd(40);
    lines[k] = calloc(n + 1, 1);
    for (long j = 0; j < n; j++)
      lines[k][j] = "abcdefgh 0123@.x"[rnd(16)];
  }
  const char *patterns[] = {"a.*b.*c.*xx$", "[a-h]+@[a-h]+.[a-h][a-h]", "[0-3][0-3]?[0-3] [a-h]*x",
                            "abc", "[a-x]*[0-9]+ +d"};
  for (int i = 0; i < 5; i++) {
    Regex r;
    compile(&r, patterns[i]);
    long hits = 0, length = 0;
    for (long k = 0; k < size; k++) {
      long f = search(&r, lines[k]);
      if (f >= 0)
        hits++, length += f;
    }
    printf("%s: %ld lines, %ld characters\n", patterns[i], hits, length);
  }
}
