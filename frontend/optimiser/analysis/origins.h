// Where values come from, and who else can see the arrays that a function makes.
//
// Sites tell arrays apart by the place that made them, so a function that builds a row looks like
// one that changes its caller's rows. These facts go by the value instead.

#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/BitVector.h"

namespace rock::rir {

/// What a search makes of a value. It follows a parameter to its arguments, a direct call to what
/// the callee returns, a load to all that its variable is given, and any other instruction to its
/// first operand.
enum class Verdict : uint8_t { Accept, Reject, Follow };

/// Goes back from `values`, and says whether `judge` rejects nothing within the budget.
bool traceSources(llvm::ArrayRef<Value *> values, llvm::function_ref<Verdict(Value &)> judge,
                  size_t budget = SIZE_MAX);

/// Whether a value is an array only if its function has made that in the same call.
bool isFresh(Value &value);

/// Whether something else may hold `array` after `user` has had it.
bool passesOn(const Value &user, const Value &array);

/// The parameter that a new array goes straight on to, or null. A write makes such a stand-in of
/// what was no array.
const Value *nameOfStandIn(const Value &array);

/// The instructions that change an array which only their own operand has ever held, by id. Such a
/// change is part of building the array, since no copy or other holder of it can exist yet.
/// Only arrays from the `cyclic` sites are taken to be able to be inside themselves.
llvm::BitVector findPrivateChanges(const Function &function, const Sites &cyclic);

} // namespace rock::rir
