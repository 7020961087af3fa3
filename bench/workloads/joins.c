#include "support.h"

typedef enum { CUSTOMER, NAME, CITY, ALBUM, TITLE, GENRE, PRICE, COPIES, DAY, COLUMNS } Column;
typedef union {
  long number;
  const char *text;
} Value;
// A relation holds its rows end to end; `place` says where in a row each of its columns is.
typedef struct {
  int width, count, place[COLUMNS];
  Column columns[COLUMNS];
  Value *values;
} Relation;
typedef struct Test {
  bool (*passes)(const struct Test *, Value);
  Column column;
  Value least, most;
} Test;
typedef struct {
  const char *label;
  long orders, revenue;
} Group;
static const char *cities[] = {"Memphis", "Detroit", "Seattle", "Liverpool",
                               "Berlin",  "Osaka",   "Lagos",   "Lima"};
static const char *genres[] = {"rock", "blues", "jazz", "metal", "folk", "soul"};

// Relations are cut from one pool, and a query gives back all that it took.
static Value pool[1 << 18], *unused = pool;

static Relation new_relation(const Column *columns, int width, int capacity) {
  Relation relation = {width, .values = unused};
  unused += capacity * width;
  for (int k = 0; k < width; k++)
    relation.columns[k] = columns[k], relation.place[columns[k]] = k;
  return relation;
}

static Value *row_at(const Relation *relation, int k) {
  return relation->values + k * relation->width;
}
static Value *new_row(Relation *relation) { return row_at(relation, relation->count++); }

static const char *numbered(const char *stem, long id) {
  Text text = {0};
  add_string(&text, stem), add_number(&text, id);
  return terminated(&text);
}

static bool in_range(const Test *test, Value value) {
  return value.number >= test->least.number && value.number <= test->most.number;
}
static bool equal_to(const Test *test, Value value) {
  return !strcmp(value.text, test->least.text);
}

static Relation where(const Relation *rows, Test test) {
  Relation kept = new_relation(rows->columns, rows->width, rows->count);
  for (int k = 0; k < rows->count; k++)
    if (test.passes(&test, row_at(rows, k)[rows->place[test.column]]))
      memcpy(new_row(&kept), row_at(rows, k), rows->width * sizeof(Value));
  return kept;
}

// The slot of an open-addressed index that holds the row with this key, or that is free.
static Value **slot_for(Value **index, size_t mask, int place, long key) {
  size_t slot = key * 0x9E3779B97F4A7C15u >> 40 & mask;
  while (index[slot] && index[slot][place].number != key)
    slot = (slot + 1) & mask;
  return &index[slot];
}

static Relation join_on(const Relation *rows, const Relation *lookup, Column column) {
  size_t slots = 16;
  while (slots < 2 * lookup->count)
    slots *= 2;
  Value **index = calloc(slots, sizeof *index);
  int place = lookup->place[column], width = rows->width;
  for (int k = 0; k < lookup->count; k++)
    *slot_for(index, slots - 1, place, row_at(lookup, k)[place].number) = row_at(lookup, k);
  Column columns[COLUMNS];
  memcpy(columns, rows->columns, sizeof columns);
  for (int k = 0; k < lookup->width; k++)
    if (k != place)
      columns[width++] = lookup->columns[k];
  Relation joined = new_relation(columns, width, rows->count);
  for (int k = 0; k < rows->count; k++) {
    const Value *row = row_at(rows, k),
                *other = *slot_for(index, slots - 1, place, row[rows->place[column]].number);
    if (!other)
      continue;
    Value *out = new_row(&joined);
    for (int j = 0; j < rows->width; j++)
      *out++ = row[j];
    for (int j = 0; j < lookup->width; j++)
      if (j != place)
        *out++ = other[j];
  }
  free(index);
  return joined;
}

static int revenue_by(const Relation *rows, Column column, Group *groups) {
  Table index = {0};
  int count = 0;
  for (int k = 0; k < rows->count; k++) {
    const Value *row = row_at(rows, k);
    const char *label = row[rows->place[column]].text;
    Entry *entry = entry_for(&index, label, strlen(label));
    if (!entry->pointer)
      groups[count] = (Group){label}, entry->pointer = &groups[count++];
    Group *group = entry->pointer;
    group->orders++;
    group->revenue += row[rows->place[COPIES]].number * row[rows->place[PRICE]].number;
  }
  free_table(&index);
  return count;
}

static void sort_descending(Group *groups, int count, Group *spare) {
  if (count < 2)
    return;
  int half = (count + 1) / 2;
  sort_descending(groups, half, spare), sort_descending(groups + half, count - half, spare);
  for (int k = 0, front = 0, rear = half; k < count; k++) {
    bool from_front =
        rear == count || (front < half && groups[front].revenue >= groups[rear].revenue);
    spare[k] = groups[from_front ? front++ : rear++];
  }
  memcpy(groups, spare, count * sizeof *groups);
}

int main(void) {
  Relation customers = new_relation((Column[]){CUSTOMER, NAME, CITY}, 3, 500);
  Relation albums = new_relation((Column[]){ALBUM, TITLE, GENRE, PRICE}, 4, 200);
  Relation orders = new_relation((Column[]){CUSTOMER, ALBUM, COPIES, DAY}, 4, 10000);
  for (int id = 0; id < 500; id++) {
    Value *row = new_row(&customers);
    row[0].number = id, row[1].text = numbered("customer", id), row[2].text = cities[rnd(8)];
  }
  for (int id = 0; id < 200; id++) {
    Value *row = new_row(&albums);
    row[0].number = id, row[1].text = numbered("album", id), row[2].text = genres[rnd(6)],
    row[3].number = 5 + rnd(25);
  }
  for (int id = 0; id < 10000; id++) {
    Value *row = new_row(&orders);
    row[0].number = rnd(500), row[1].number = rnd(200), row[2].number = 1 + rnd(4),
    row[3].number = rnd(365);
  }
  static const Column headings[] = {NAME, CITY, TITLE, GENRE};
  for (long queries = read_size(); queries > 0; queries--) {
    Value *mark = unused;
    long start = rnd(300);
    Relation recent = where(&orders, (Test){in_range, DAY, {start}, {start + 60}});
    bool is_narrowed = rnd(2) == 0;
    Relation stock =
        is_narrowed ? where(&albums, (Test){equal_to, GENRE, {.text = genres[rnd(6)]}}) : albums;
    Relation priced = join_on(&recent, &stock, ALBUM),
             sales = join_on(&priced, &customers, CUSTOMER);
    Group *groups = malloc(2 * sales.count * sizeof *groups);
    int count = revenue_by(&sales, headings[rnd(4)], groups);
    sort_descending(groups, count, groups + count);
    printf("%s: %ld orders for %ld\n", groups->label, groups->orders, groups->revenue);
    free(groups);
    unused = mark;
  }
}
