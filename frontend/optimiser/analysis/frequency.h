// Which blocks of a function always run, and which seldom do.
#pragma once

#include "frontend/optimiser/analysis/lifetimes.h"
#include "frontend/optimiser/analysis/loops.h"

#include "llvm/ADT/BitVector.h"

namespace rock::rir {

/// Whether a block runs in every round of the loop around it, or else before every return.
bool isOnSpine(const Block &block);

/// Whether an arm gets to input or output with no choice on the way, but to enter a loop or to find
/// a value of the type that it asks for.
bool talksAtOnce(const Block &arm, const Loops &loops);

/// Whether a terminator is a branch, and not the test of a loop.
bool isChoice(const Value &terminator, const Loops &loops);

/// The edge of a branch that is taken to be seldom followed, or null. It leads to the only arm that
/// talks, calls a cold piece or makes a copy that other paths do without.
const Edge *seldomEdgeOf(const Value &branch, const Loops &loops);

/// The blocks, by id, to which only such edges lead.
llvm::BitVector findSeldomBlocks(const Function &function);

} // namespace rock::rir
