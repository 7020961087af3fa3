// Cuts blocks out of a function, to be a function of their own: a piece.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Moves `blocks`, which are all that the first dominates, to a new function. The first stays and
/// calls that; they become it and the blocks that go on from there. The others are left empty.
Function &cutOut(std::vector<Block *> &blocks);

} // namespace rock::rir
