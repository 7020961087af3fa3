#include "support.h"

typedef struct Closure {
  long (*code)(struct Closure *, long);
  union {
    struct {
      long stride, count;
    };
    long amount;
    struct {
      struct Closure *outer, *inner;
    };
  };
} Closure;

static long call(Closure *closure, long argument) { return closure->code(closure, argument); }
static long advance(Closure *self, long laps) { return self->count += laps * self->stride; }
static long add(Closure *self, long value) { return value + self->amount; }
static long both(Closure *self, long input) { return call(self->outer, call(self->inner, input)); }

static Closure *allocate(Closure closure) {
  Closure *copy = malloc(sizeof *copy);
  *copy = closure;
  return copy;
}

int main(void) {
  long total = 0;
  for (long lap = 0, limit = read_size(); lap < limit; lap++) {
    Closure *ticker = allocate((Closure){advance, .stride = lap});
    Closure *bonus = allocate((Closure){add, .amount = 7});
    Closure *chain = allocate((Closure){both, .outer = bonus, .inner = ticker});
    for (long beat = 0; beat < 20; beat++)
      total += call(chain, beat);
    free(chain), free(bonus), free(ticker);
  }
  printf("%ld\n", total);
}
