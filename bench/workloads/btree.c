#include "support.h"

enum { CAPACITY = 16 };
typedef struct Page Page;
typedef union {
  long value;
  Page *child;
} Item;
struct Page {
  bool is_leaf;
  int count;
  long keys[CAPACITY];
  Item items[CAPACITY + 1];
  Page *next;
};
typedef struct {
  long key;
  Page *page;
} Overflow;
static Page *root;
static long pages;

static Page *new_page(bool is_leaf) {
  Page *page = calloc(1, sizeof *page);
  page->is_leaf = is_leaf;
  pages++;
  return page;
}

static int rank(const Page *page, long key) {
  int lower = 0, upper = page->count;
  while (lower < upper) {
    int middle = (lower + upper) / 2;
    if (page->keys[middle] <= key)
      lower = middle + 1;
    else
      upper = middle;
  }
  return lower;
}

static void add(Page *page, int place, long key, Item item) {
  int moved = page->count++ - place;
  Item *slot = page->items + place + !page->is_leaf;
  memmove(page->keys + place + 1, page->keys + place, moved * sizeof key);
  memmove(slot + 1, slot, moved * sizeof item);
  page->keys[place] = key, *slot = item;
}

static Overflow divide(Page *page) {
  Page *sibling = new_page(page->is_leaf);
  int half = CAPACITY / 2, start = half + !page->is_leaf;
  sibling->count = CAPACITY - start;
  memcpy(sibling->keys, page->keys + start, sibling->count * sizeof(long));
  memcpy(sibling->items, page->items + start, half * sizeof(Item));
  sibling->next = page->next;
  page->count = half, page->next = sibling;
  return (Overflow){page->keys[half], sibling};
}

static Overflow insert(Page *page, long key, long value) {
  int place = rank(page, key);
  if (!page->is_leaf) {
    Overflow overflow = insert(page->items[place].child, key, value);
    if (overflow.page)
      add(page, place, overflow.key, (Item){.child = overflow.page});
  } else if (place > 0 && page->keys[place - 1] == key) {
    page->items[place - 1].value = value;
  } else {
    add(page, place, key, (Item){value});
  }
  return page->count < CAPACITY ? (Overflow){0} : divide(page);
}

static void store(long key, long value) {
  Overflow overflow = insert(root, key, value);
  if (!overflow.page)
    return;
  Page *former = root;
  root = new_page(false);
  root->items[0].child = former;
  add(root, 0, overflow.key, (Item){.child = overflow.page});
}

static const Page *leaf_for(long key) {
  const Page *page = root;
  while (!page->is_leaf)
    page = page->items[rank(page, key)].child;
  return page;
}

static const long *fetch(long key) {
  const Page *page = leaf_for(key);
  int place = rank(page, key);
  return place > 0 && page->keys[place - 1] == key ? &page->items[place - 1].value : NULL;
}

static long sum_range(long first, long last) {
  long sum = 0;
  for (const Page *page = leaf_for(first); page; page = page->next) {
    for (int k = 0; k < page->count; k++) {
      if (page->keys[k] > last)
        return sum;
      if (page->keys[k] >= first)
        sum += page->items[k].value;
    }
  }
  return sum;
}

int main(void) {
  long size = read_size(), hits = 0, total = 0;
  root = new_page(true);
  for (long request = 0; request < size; request++) {
    long action = rnd(10), wanted = rnd(size);
    if (action < 5) {
      store(wanted, rnd(1000));
    } else if (action < 9) {
      const long *answer = fetch(wanted);
      if (answer)
        hits++, total += *answer;
    } else {
      total += sum_range(wanted, wanted + 100);
    }
  }
  printf("%ld pages, %ld hits, total %ld\n", pages, hits, total);
}
