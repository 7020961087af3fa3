// What an instruction or a call can do to the places that hold values: variables, and the items of
// arrays. Arrays are told apart by their sites.
#pragma once

#include "frontend/rir/aliases.h"

#include "llvm/ADT/SparseBitVector.h"

namespace rock::rir {

/// What running some code can do, the functions that it calls included.
struct Effects {
  /// The arrays that it can look into, and those from before it started that it can change.
  Sites seen;
  Sites changed;
  /// Those that can lose an array or a function, or had better have one holder; and a string.
  Sites dropping;
  Sites droppingText;
  /// Variables, by index.
  llvm::SparseBitVector<> loaded;
  llvm::SparseBitVector<> stored;

  void include(const Effects &other);
  /// Adds what an instruction does itself, but for the changes to an operand that `isFresh`.
  void include(const Value &instruction, const Nesting &nesting, bool isFresh = false);
};

} // namespace rock::rir
