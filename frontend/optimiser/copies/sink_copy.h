// A copy that only some paths need is made on those, just before what could tell.
//
// It may then be made again, in a later round or before a second change. Nothing can tell that as
// long as the copy has one name there, and no array has been linked to it.
#pragma once

#include "frontend/optimiser/analysis/lifetimes.h"

#include "llvm/ADT/MapVector.h"

namespace rock::rir {

/// A copy that must stay, and what can tell it from its original.
struct Witnesses {
  /// The values that stand for it, itself first, and for the arrays inside it.
  llvm::ArrayRef<const Value *> outerNames;
  llvm::SmallVector<const Value *> innerNames;
  llvm::SmallSetVector<const Value *, 4> all;
  /// Whether one gives it, or an array that it gets, another holder.
  bool linksIt = false;
  /// Whether it or a part is given back, and copied then. One that a loop changes is meant for
  /// that.
  bool isReturned = false;
};

/// For each instruction before which a copy is to be made, the value that stands for it there.
using LaterPlaces = llvm::SmallMapVector<const Value *, const Value *, 2>;

/// Gives none if the copy had better stay where it is.
LaterPlaces findLaterPlaces(Witnesses witnesses);

/// Makes one like `copy` at each place, which takes over the name by way of a Local variable.
void copyBefore(const LaterPlaces &places, const Value &copy);

/// Moves a copy there.
void sinkCopy(Value &copy, const LaterPlaces &places);

} // namespace rock::rir
