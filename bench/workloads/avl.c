#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct Node { long key, height; struct Node *child[2]; } Node;
static long height(Node *n) { return n ? n->height : 0; }
static Node *refresh(Node *n) {
  long a = height(n->child[0]), b = height(n->child[1]);
  n->height = (a > b ? a : b) + 1;
  return n;
}
static Node *rotate(Node *n, int rising) {
  Node *pivot = n->child[rising];
  n->child[rising] = pivot->child[!rising];
  pivot->child[!rising] = refresh(n);
  return refresh(pivot);
}
static long lean(Node *n) { return height(n->child[0]) - height(n->child[1]); }
static Node *insert(Node *n, long key) {
  if (!n) {
    n = calloc(1, sizeof *n);
    n->key = key, n->height = 1;
    return n;
  }
  if (key < n->key) n->child[0] = insert(n->child[0], key);
  if (key > n->key) n->child[1] = insert(n->child[1], key);
  long tilt = lean(n);
  if (tilt > 1) {
    if (lean(n->child[0]) < 0) n->child[0] = rotate(n->child[0], 1);
    return rotate(n, 0);
  }
  if (tilt < -1) {
    if (lean(n->child[1]) > 0) n->child[1] = rotate(n->child[1], 0);
    return rotate(n, 1);
  }
  return refresh(n);
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Node *root = 0;
  for (; size > 0; size--) root = insert(root, rnd(50000) + 1);
  printf("%ld\n%ld\n", root->key, height(root));
}
