// What `plus` and `minus` do to an array in Rockstar 2.

#pragma once

#include "runtime/value.h"

namespace rock::rt {

/// Consumes an array, and gives one that also has `more` or, if that is an array, its contents.
Value addToArray(Value array, Value more);

/// Gives a new array without the items that equal `unwanted` or, if that is an array, any of its
/// items. An array also takes away the keyed entries that match one of its own.
Value subtractFromArray(Value array, Value unwanted);

} // namespace rock::rt
