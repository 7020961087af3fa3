#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct Node { long weight; int isLeaf; struct Node *port, *starboard; } Node;
static Node *forest[26];
static Node *node(long weight, Node *port, Node *starboard) {
  Node *made = malloc(sizeof *made);
  *made = (Node){weight, !port, port, starboard};
  return made;
}
static long cost(Node *n, long depth) {
  return n->isLeaf ? depth * n->weight : cost(n->port, depth + 1) + cost(n->starboard, depth + 1);
}
static void drop(Node *n) {
  if (!n->isLeaf) drop(n->port), drop(n->starboard);
  free(n);
}
static Node *lightest(long count) {
  long best = 0, least = forest[0]->weight;
  for (long place = 1; place < count; place++)
    if (least > forest[place]->weight) least = forest[place]->weight, best = place;
  Node *tree = forest[best];
  forest[best] = forest[count - 1];
  return tree;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  long total = 0;
  for (; size > 0; size--) {
    long trees = 0;
    for (; trees < 26; trees++) forest[trees] = node(rnd(1000), 0, 0);
    while (trees > 1) {
      Node *small = lightest(trees--), *large = lightest(trees);
      forest[trees - 1] = node(small->weight + large->weight, small, large);
    }
    total += cost(forest[0], 0);
    drop(forest[0]);
  }
  printf("%ld\n", total);
}
