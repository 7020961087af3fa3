// A song has no way to make a list of a given length but to fill one in a loop.
#pragma once

#include "frontend/optimiser/analysis/loops.h"

namespace rock::rir {

/// Makes room before a loop with one way in for all that it will append. The list then has the size
/// that it needs, and is moved once.
bool reserveBefore(Function &function, const Loop &loop);

} // namespace rock::rir
