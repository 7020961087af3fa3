// Loops of a few rounds, such as those over the neighbours of a cell.
#pragma once

#include "frontend/analysis/loops.h"

namespace rock::rir {

/// The rounds of a loop that seems to count from one value to another a small constant away,
/// and that holds only such loops.
std::optional<unsigned> roundsIfShort(const Loop &loop, const ControlFlow &flow);

} // namespace rock::rir
