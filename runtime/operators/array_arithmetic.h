// What `plus` and `minus` do to an array in Rockstar 2.

#pragma once

#include "runtime/core/value.h"

namespace rock::rt {

/// Consumes an array, and gives one that also has `more` or, if that is an array, its contents.
Value addToArray(Value array, Value more);

/// Gives a new array without the items that equal `unwanted`. If that is an array, it takes away
/// its own items, the keyed entries that match one of its own, and every repeat of an item.
Value subtractFromArray(Value array, Value unwanted);

} // namespace rock::rt
