#include "support.h"

typedef struct {
  int x, y;
} Point;
typedef struct {
  Point point;
  bool is_used;
} Slot;
typedef struct {
  Slot *slots;
  size_t count, capacity;
} Set;

static Slot *slot_for(const Set *set, Point point) {
  for (size_t place = (point.x * 1000003L + point.y) * 0x9E3779B97F4A7C15u >> 32;; place++) {
    Slot *slot = &set->slots[place & (set->capacity - 1)];
    if (!slot->is_used || (slot->point.x == point.x && slot->point.y == point.y))
      return slot;
  }
}

// Gives false if the point was there already.
static bool insert(Set *set, Point point) {
  if (2 * set->count >= set->capacity) {
    size_t capacity = set->capacity ? 2 * set->capacity : 16;
    Set larger = {calloc(capacity, sizeof(Slot)), set->count, capacity};
    for (size_t k = 0; k < set->capacity; k++)
      if (set->slots[k].is_used)
        *slot_for(&larger, set->slots[k].point) = set->slots[k];
    free(set->slots);
    *set = larger;
  }
  Slot *slot = slot_for(set, point);
  if (slot->is_used)
    return false;
  *slot = (Slot){point, true};
  set->count++;
  return true;
}

int main(void) {
  static const int moves[] = {1, 0, -1, 0, 1};
  long size = read_size(), reached = 0, queued = 1;
  Set seen = {0};
  Point *frontier = calloc(size * size, sizeof *frontier);
  for (insert(&seen, frontier[0]); reached < queued; reached++) {
    for (int way = 0; way < 4; way++) {
      int x = frontier[reached].x + moves[way], y = frontier[reached].y + moves[way + 1];
      if (x >= 0 && y >= 0 && x < size && y < size && x * 2 != y * 3 + 1 &&
          insert(&seen, (Point){x, y}))
        frontier[queued++] = (Point){x, y};
    }
  }
  printf("%ld\n", reached);
}
