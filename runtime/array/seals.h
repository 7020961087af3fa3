// How a deep copy shares the arrays inside its original.
//
// An array is *sealed* while no variable holds it or anything inside it. It is then a mere value,
// and any number of arrays can hold it without being able to tell. Any other is *open*. A deep copy
// seals what it can, and shares that. The song unseals an array as it reads it from another, which
// gets a copy of its own if the array is shared. So a call pays for the arrays on the way to what
// it changes or keeps, as in Swift, and for those that the song has opened since the last.
//
// A long array keeps notes of where its open arrays are, so that a copy need not search it.

#pragma once

#include "runtime/array/cyclic_copy.h"

namespace rock::rt {

inline bool isSealed(Value value) {
  return is(value, Tag::Array) && objectIn(value).seal != Seal::Open;
}

inline bool isOpen(Value value) {
  return isCopiedDeeply(value) && objectIn(value).seal == Seal::Open;
}

/// An open array in another, with its key in canonical form, or Unset with the slot of its field.
struct Opening {
  Value key;
  Array *inner;
  Array *copy = nullptr; ///< For a deep copy to fill in.
};

/// Seals all in a short array, if that takes no copy and no search of anything long or deeper than
/// `depth`, as after a move. Says whether it could.
bool settleQuickly(Array &array, unsigned depth);

/// Appends all of them. Only if the song has told of its stores can it `trust` the array's flags.
void findOpenings(Array &array, bool trusts, WorkStack<Opening> &found);

/// Records that these are now the only open arrays in an array.
void recordOpenings(Array &array, std::span<const Opening> openings);

/// Records a store under a key in canonical form.
void noteIfOpen(Array &array, Value key, Value item);

/// Opens all the arrays in an array, which are about to get another holder.
void unsealAll(Array &array);

} // namespace rock::rt
