// Which values can do without a reference of their own.
//
// An item read from an array, or a value loaded from a variable, stays alive as long as nothing
// replaces it there. If nothing can while it is in use, it is borrowed and costs no counting. So is
// a block parameter that gets only such values, as in a walk along a linked list, and an argument
// that a function only looks at.

#pragma once

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

#include "frontend/rir/rir.h"

namespace rock::rir {

/// The borrowed values of a function, each with the owned value that must outlive it, or null.
using Borrows = llvm::DenseMap<const Value *, Value *>;

/// The function's own parameters count as borrowed where they say so.
Borrows findBorrows(const Function &function);

/// The parameters of functions that can reach an instruction with kSeesCount, and so had better be
/// the only holders of their values.
llvm::DenseSet<const Value *> findGreedyParameters(const Module &module);

} // namespace rock::rir
