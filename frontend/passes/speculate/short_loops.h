// Loops of a few rounds, such as those over the neighbours of a cell.
#pragma once

#include "frontend/rir/loops.h"

namespace rock::rir {

/// Whether a loop seems to count from one value to another that is a small constant away.
bool looksShort(const Loop &loop, const ControlFlow &flow);

} // namespace rock::rir
