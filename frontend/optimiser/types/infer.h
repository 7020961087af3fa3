// Type inference over the whole song.

#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

/// Sets the type of every value, variable, function result and array site, and finds which
/// functions are called and which escape. Gives the blocks of each function that can be reached.
std::vector<llvm::BitVector> inferTypes(Module &module);

/// Marks the reads that may well find nothing, which guessing needs first.
void markProbes(const Module &module);

/// For each call through a value that is likely to be one function, that function.
using CalledFunctions = llvm::DenseMap<const Value *, const Function *>;

/// Sets the `likely` tags of every value: its type if no number overflows and no item is missing.
CalledFunctions guessTypes(Module &module);

/// Sets the `doubted` tags and `otherLayouts` of values, once they have likely ones.
void hopeForTypes(Module &module);

} // namespace rock::rir
