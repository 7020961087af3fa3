// Songs make a tuple by `rock`ing its parts onto a new array, one after another.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Turns each push onto a new array whose length is known into a store at that index, which gives
/// the item a type of its own. Drops each Unshare of such an array.
bool numberItems(Function &function);

} // namespace rock::rir
