// A loop of a few rounds, as over the neighbours of a cell, is better seen as part of the loop
// around it.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Closes the way from generic code into each hot loop that always has few rounds, and unrolls the
/// small ones among those.
bool unrollShortLoops(Function &function);

} // namespace rock::rir
