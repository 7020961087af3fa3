// Where the arrays of one function come from, and who else can see them.
//
// Sites tell arrays apart by the place that made them, so a function that builds a row looks like
// one that changes its caller's rows. These facts go by the value instead.

#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/BitVector.h"

namespace rock::rir {

/// Whether any array that an instruction gives has no other holder yet.
bool givesOwnArray(const Value &instruction);

/// The values of a function that are arrays only if it has made them in the same call, by id.
llvm::BitVector findFreshValues(const Function &function);

/// The instructions that change an array which only their own operand has ever held, by id. Such a
/// change is part of building the array, since no copy or other holder of it can exist yet.
llvm::BitVector findPrivateChanges(const Function &function);

} // namespace rock::rir
