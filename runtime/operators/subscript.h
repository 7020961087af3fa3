// Which place of an array a subscript names.

#pragma once

#include "runtime/abi.h"

namespace rock::rt {

/// Gives the one form of all the keys that name the same item or entry.
Value canonicalKey(Value key);

/// The item or the keyed value at any key, borrowed, or Unset if there is none.
Value storedAt(const Array &array, Value key);

} // namespace rock::rt
