// Which values can do without a reference of their own.
//
// An item read from an array, or a value loaded from a variable, stays alive as long as nothing
// replaces it there. If nothing can while it is in use, it is borrowed and costs no counting.

#pragma once

#include "frontend/analysis/call_graph.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

/// The borrowed values of a function, each with the owned value that must outlive it, or null.
using Borrows = llvm::DenseMap<const Value *, Value *>;

Borrows findBorrows(const Function &function, const CallGraph &calls);

} // namespace rock::rir
