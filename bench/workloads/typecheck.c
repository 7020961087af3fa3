#include "support.h"

typedef enum { VARIABLE, BUILTIN, LAMBDA, LET, APPLY } Kind;
typedef enum { ZERO, SUCC, IS_ZERO, NIL, CONS, HEAD } Builtin;
typedef enum { UNKNOWN, INT, BOOL, LIST, FUN } Constructor;
typedef enum { WELL_TYPED, MISMATCH, INFINITE } Verdict;
typedef struct Term {
  Kind kind;
  int name;
  struct Term *first, *second;
} Term;
typedef struct Type {
  Constructor name;
  int id;
  struct Type *meaning, *parts[2];
} Type;
typedef struct Scope {
  int name;
  Type *type;
  const struct Scope *outer;
} Scope;

// Both pools are emptied for each term, whose depth bounds them.
static Term terms[64];
static Type types[512], integer = {INT}, truth = {BOOL};
static int term_count, type_count, unknowns;
static Verdict failure;

static Term *new_term(Kind kind, int name, Term *first, Term *second) {
  terms[term_count] = (Term){kind, name, first, second};
  return &terms[term_count++];
}

static Term *invent(int depth, int bound) {
  long choice = rnd(10);
  if (depth == 0 || choice == 0) {
    if (bound > 0 && rnd(3) > 0)
      return new_term(VARIABLE, rnd(bound), NULL, NULL);
    return new_term(BUILTIN, rnd(6), NULL, NULL);
  }
  if (choice < 5)
    return new_term(LAMBDA, bound, invent(depth - 1, bound + 1), NULL);
  Term *first = invent(depth - 1, bound);
  if (choice < 7)
    return new_term(LET, bound, first, invent(depth - 1, bound + 1));
  return new_term(APPLY, 0, first, invent(depth - 1, bound));
}

static Type *new_type(Constructor name, Type *first, Type *second) {
  types[type_count] = (Type){name, .parts = {first, second}};
  return &types[type_count++];
}

static Type *unknown(void) {
  Type *type = new_type(UNKNOWN, NULL, NULL);
  type->id = unknowns++;
  return type;
}

static Type *arrow(Type *argument, Type *result) { return new_type(FUN, argument, result); }

static Type *resolve(Type *type) {
  while (type->meaning)
    type = type->meaning;
  return type;
}

static bool occurs(const Type *variable, Type *type) {
  type = resolve(type);
  for (int k = 0; k < 2 && type->parts[k]; k++)
    if (occurs(variable, type->parts[k]))
      return true;
  return type == variable;
}

static Verdict unify(Type *one, Type *other) {
  one = resolve(one), other = resolve(other);
  if (one->name == UNKNOWN) {
    if (one == other)
      return WELL_TYPED;
    if (occurs(one, other))
      return INFINITE;
    one->meaning = other;
    return WELL_TYPED;
  }
  if (other->name == UNKNOWN)
    return unify(other, one);
  if (one->name != other->name)
    return MISMATCH;
  for (int k = 0; k < 2 && one->parts[k]; k++) {
    Verdict problem = unify(one->parts[k], other->parts[k]);
    if (problem)
      return problem;
  }
  return WELL_TYPED;
}

static Type *builtin_type(Builtin name) {
  if (name == ZERO)
    return &integer;
  if (name == SUCC)
    return arrow(&integer, &integer);
  if (name == IS_ZERO)
    return arrow(&integer, &truth);
  Type *item = unknown(), *list = new_type(LIST, item, NULL);
  return name == NIL ? list : name == HEAD ? arrow(list, item) : arrow(item, arrow(list, list));
}

static Type *infer(const Term *term, const Scope *scope) {
  if (term->kind == VARIABLE) {
    while (scope->name != term->name)
      scope = scope->outer;
    return scope->type;
  }
  if (term->kind == BUILTIN)
    return builtin_type(term->name);
  if (term->kind == LAMBDA) {
    Type *parameter = unknown();
    return arrow(parameter, infer(term->first, &(Scope){term->name, parameter, scope}));
  }
  Type *first = infer(term->first, scope);
  if (term->kind == LET)
    return infer(term->second, &(Scope){term->name, first, scope});
  Type *argument = infer(term->second, scope), *result = unknown();
  Verdict problem = unify(first, arrow(argument, result));
  if (!failure)
    failure = problem;
  return result;
}

static void show(Text *out, Type *type) {
  static const char *names[] = {"t", "int", "bool", "list", "fun"};
  type = resolve(type);
  add_string(out, names[type->name]);
  if (type->name == UNKNOWN)
    add_number(out, type->id);
  for (int k = 0; k < 2 && type->parts[k]; k++) {
    add_string(out, " (");
    show(out, type->parts[k]);
    add_char(out, ')');
  }
}

int main(void) {
  long verdicts[3] = {0};
  Text latest = {0};
  for (long size = read_size(); size > 0; size--) {
    term_count = type_count = unknowns = 0;
    failure = WELL_TYPED;
    Type *inferred = infer(invent(5, 0), NULL);
    if (!failure)
      latest.length = 0, show(&latest, inferred);
    verdicts[failure]++;
  }
  printf("well typed: %ld\nmismatch: %ld\ninfinite type: %ld\n%s\n", verdicts[WELL_TYPED],
         verdicts[MISMATCH], verdicts[INFINITE], terminated(&latest));
}
