#include <stdio.h>
#include <stdlib.h>

enum Action { CONSTANT, DUPLICATE, ADD, MULTIPLY, JUMP };
typedef struct { enum Action action; long operand; } Order;
typedef struct { long counter, depth, *stack; } State;
Order program[] = {{DUPLICATE, 0}, {MULTIPLY, 0}, {CONSTANT, 7}, {ADD, 0}, {JUMP, 0}};
static void step(State *state) {
  Order order = program[state->counter++];
  long *top = state->stack + state->depth - 1;
  if (order.action == CONSTANT) top[1] = order.operand, state->depth++;
  if (order.action == DUPLICATE) top[1] = top[0], state->depth++;
  if (order.action == ADD || order.action == MULTIPLY)
    top[-1] = (order.action == ADD ? top[-1] + top[0] : top[-1] * top[0]) % 10007, state->depth--;
  if (order.action == JUMP) state->counter = order.operand;
}
int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  State machine = {0, 1, calloc(16, sizeof(long))};
  machine.stack[0] = 3;
  for (size *= 5; size > 0; size--) step(&machine);
  printf("%ld\n", machine.stack[0]);
}
