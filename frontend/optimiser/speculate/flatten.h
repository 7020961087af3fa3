// If-conversion for arms that hold checks, which LLVM would have to leave behind their branch.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Computes both arms of a short `if` on whole numbers and selects the result, as a C compiler
/// would. A check may then fail in an arm that is not taken, which is slow but harmless. An arm may
/// read a list if version-loops has taken away the guards.
bool flattenBranches(Function &function);

} // namespace rock::rir
