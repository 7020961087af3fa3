#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct Node { long count; struct Node *child[26]; } Node;
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Node *root = calloc(1, sizeof *root);
  long distinct = 0;
  for (; size > 0; size--) {
    Node *walker = root;
    for (long length = 2 + rnd(5); length > 0; length--) {
      Node **child = &walker->child["abcdefgh"[rnd(8)] - 'a'];
      if (!*child) *child = calloc(1, sizeof *root);
      walker = *child;
    }
    distinct += walker->count++ == 0;
  }
  printf("%ld\n", distinct);
}
