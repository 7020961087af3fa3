#include <stdio.h>
#include <stdlib.h>

static long seed = 42;
static long rnd(long bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
typedef struct Node { long key; struct Node *child[2]; } Node;
static Node *leaf(long key) {
  Node *made = calloc(1, sizeof *made);
  made->key = key;
  return made;
}
static void plant(Node *node, long key) {
  while (key != node->key) {
    Node **child = &node->child[key > node->key];
    if (!*child) *child = leaf(key);
    node = *child;
  }
}
static long weigh(Node *node, long depth) { return node ? depth + weigh(node->child[0], depth + 1) + weigh(node->child[1], depth + 1) : 0; }
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Node *root = leaf(50000);
  for (; size > 0; size--) plant(root, rnd(100000));
  printf("%ld\n", weigh(root, 1));
}
