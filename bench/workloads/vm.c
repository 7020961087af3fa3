#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static const char *mnemonics[] = {"const", "load", "store", "add",    "sub", "mul", "mod", "lt",
                                  "eq",    "jump", "jumpz", "invoke", "ret", "out", "halt"};
typedef struct {
  int op;
  long arg;
} Instruction;
static Instruction *assemble(char *source) {
  static char *names[64], *ops[256], *args[256];
  int places[64], labels = 0, n = 0;
  for (char *line = strtok(source, ";"); line; line = strtok(0, ";")) {
    char *arg = strchr(line, ' ');
    if (arg)
      *arg++ = 0;
    if (!strcmp(line, "label"))
      names[labels] = arg, places[labels++] = n;
    else
      ops[n] = line, args[n++] = arg;
  }
  Instruction *code = calloc(n, sizeof *code);
  for (int i = 0; i < n; i++) {
    while (strcmp(mnemonics[code[i].op], ops[i]))
      code[i].op++;
    if (!args[i])
      continue;
    code[i].arg = atol(args[i]);
    for (int l = 0; l < labels; l++)
      if (!strcmp(names[l], args[i]))
        code[i].arg = places[l];
  }
  return code;
}
static long stack[4096], returns[1024], locals[4096];
static long binary(int op, long x, long y) {
  switch (op) {
  case 3:
    return x + y;
  case 4:
    return x - y;
  case 5:
    return x * y;
  case 6:
    return x % y;
  case 7:
    return x < y;
  default:
    return x == y;
  }
}
static long execute(Instruction *code) {
  long base = 0, pc = 0, steps = 0, sp = 0, rp = 0;
  for (;;) {
    Instruction in = code[pc++];
    steps++;
    switch (in.op) {
    case 0:
      stack[sp++] = in.arg;
      break;
    case 1:
      stack[sp++] = locals[base + in.arg];
      break;
    case 2:
      locals[base + in.arg] = stack[--sp];
      break;
    case 3 ... 8: {
      long y = stack[--sp], x = stack[--sp];
      stack[sp++] = binary(in.op, x, y);
      break;
    }
    case 9:
      pc = in.arg;
      break;
    case 10:
      if (!stack[--sp])
        pc = in.arg;
      break;
    case 11:
      returns[rp++] = pc;
      base += 4;
      pc = in.arg;
      break;
    case 12:
      pc = returns[--rp];
      base -= 4;
      break;
    case 13:
      printf("%ld\n", stack[--sp]);
      break;
    default:
      return steps;
    }
  }
}
int main(void) {
  long size;
  scanf("%ld", &size);
  char source[1024];
  sprintf(source,
          "const 0;store 0;const 2;store 1;label next;load 1;const %ld;lt;jumpz done;load 1;invoke "
          "prime;load 0;add;store 0;load 1;const 1;add;store 1;jump next;label done;load "
          "0;out;const 27;invoke fib;out;halt;"
          "label prime;store 0;const 2;store 1;label try;load 0;load 1;load 1;mul;lt;jumpz "
          "test;const 1;ret;label test;load 0;load 1;mod;jumpz composite;load 1;const 1;add;store "
          "1;jump try;label composite;const 0;ret;"
          "label fib;store 0;load 0;const 2;lt;jumpz deeper;load 0;ret;label deeper;load 0;const "
          "1;sub;invoke fib;load 0;const 2;sub;invoke fib;add;ret",
          size);
  printf("%ld\n", execute(assemble(source)));
}
