// Which blocks of a function always run, and which seldom do.
#pragma once

#include "frontend/optimiser/analysis/loops.h"

#include "llvm/ADT/BitVector.h"

namespace rock::rir {

/// Whether a block runs in every round of the loop around it, or else before every return.
bool isOnSpine(const Block &block);

/// The edge of a branch that is taken to be seldom followed, or null. It leads to the only arm that
/// talks, calls a cold piece or makes a copy that other paths do without.
const Edge *seldomEdgeOf(const Value &branch, const Loops &loops);

/// The blocks, by id, to which only such edges lead.
llvm::BitVector findSeldomBlocks(const Function &function);

} // namespace rock::rir
