// Functions as values.

#include "runtime/array/containers.h"
#include "runtime/core/error.h"
#include "runtime/core/heap.h"
#include "runtime/core/rules.h"
#include "runtime/io/show.h"

#include <algorithm>
#include <new>

namespace rock::rt {
namespace {

[[gnu::noinline]] Value callWithTooFew(const Closure &function, const Value *arguments,
                                       uint64_t count) {
  if (rules().missingArgumentsFail)
    fail("too few arguments: '%' takes %", textIn(*function.name),
         TextOf(makeValue(Tag::Int, function.arity)));
  const auto arity = static_cast<size_t>(function.arity);
  auto *padded = static_cast<Value *>(allocate(arity * sizeof(Value)));
  std::fill(std::copy_n(arguments, count, padded), padded + arity, kMysterious);
  const Value result = function.entry(function.scope, padded);
  deallocate(padded, arity * sizeof(Value));
  return result;
}

} // namespace

ROCK_CALL Value rock_new_closure(Value prototype, Value scope, Place place) {
  currentPlace = place;
  collectCyclesIfDue();
  auto *closure =
      new (allocate(sizeof(ClosureObject))) ClosureObject{objectIn<Closure>(prototype), 0};
  closure->object = {1, Tag::Function, {false}, 0, 0};
  closure->scope = &objectIn<Array>(retain(scope));
  closure->number = registerContainer(closure->object);
  return valueOf(*closure);
}

ROCK_CALL Value rock_call(Value callee, const Value *arguments, uint64_t count, Place place) {
  currentPlace = place;
  if (!is(callee, Tag::Function))
    failOnType("cannot call %: it is not a function", callee, kUnset,
               is(callee, Tag::Mysterious) ? "a function exists only once its definition has run"
                                           : nullptr);
  const Closure &function = objectIn<Closure>(callee);
  if (count < function.arity) [[unlikely]]
    return callWithTooFew(function, arguments, count);
  return function.entry(function.scope, arguments);
}

} // namespace rock::rt
