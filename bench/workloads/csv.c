#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static long seed = 42;
static long rnd(long bound) {
  seed = seed * 48271 % 2147483647;
  return seed % bound;
}
static const char *regions[] = {"north", "south", "east", "west", "central", "overseas"};
static const char *products[] = {"guitar",         "amplifier", "drum kit",    "microphone",
                                 "strings, steel", "pedal",     "cable, long", "keyboard"};
static char *invent(long id) {
  const char *region = regions[rnd(6)], *product = products[rnd(8)],
             *q = strchr(product, ',') ? "\"" : "";
  long customer = rnd(500), quantity = 1 + rnd(9), price = 100 + rnd(90000);
  char line[128];
  sprintf(line, "%ld,%s,%s%s%s,customer%ld,%ld,%ld", id, region, q, product, q, customer, quantity,
          price);
  return strdup(line);
}
typedef struct {
  char *cell[6];
} Row;
static Row fields(char *p) { /* in place */
  Row r;
  int n = 0, quoted = 0;
  char *out = r.cell[n++] = p;
  for (; *p; p++)
    if (*p == '"')
      quoted = !quoted;
    else if (*p == ',' && !quoted)
      *out++ = 0, r.cell[n++] = out;
    else
      *out++ = *p;
  *out = 0;
  return r;
}
static Row header;
static int column(const char *name) {
  int k = 0;
  while (strcmp(header.cell[k], name))
    k++;
  return k;
}
typedef struct {
  const char *label;
  long orders, revenue;
} Group;
static void report(Row *rows, long n, const char *by) {
  static Group table[2048];
  Group *order[2048];
  int count = 0, c = column(by), q = column("quantity"), p = column("price");
  memset(table, 0, sizeof table);
  for (long k = 0; k < n; k++) {
    const char *name = rows[k].cell[c];
    unsigned h = 2166136261u;
    for (const char *s = name; *s; s++)
      h = (h ^ *s) * 16777619u;
    while (table[h %= 2048].label && strcmp(table[h].label, name))
      h++;
    Group *g = &table[h];
    if (!g->label)
      g->label = name, order[count++] = g;
    g->orders++;
    g->revenue += atol(rows[k].cell[q]) * atol(rows[k].cell[p]);
  }
  for (int k = 0; k < count; k++)
    printf("%s: %ld orders, %ld\n", order[k]->label, order[k]->orders, order[k]->revenue);
}
int main(void) {
  long size;
  scanf("%ld", &size);
  char **file = malloc(size * sizeof *file);
  Row *rows = malloc(size * sizeof *rows);
  for (long k = 0; k < size; k++)
    file[k] = invent(k);
  header = fields(strdup("id,region,product,customer,quantity,price"));
  for (long k = 0; k < size; k++)
    rows[k] = fields(file[k]);
  report(rows, size, "region");
  report(rows, size, "product");
  report(rows, size, "customer");
}
