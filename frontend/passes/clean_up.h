// Removes what other passes leave behind.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Drops unreachable blocks, unused values and parameters that have only one value, and joins
/// blocks that always run together.
void cleanUp(Function &function);

/// Drops the stores to variables that nothing loads.
void removeUnreadVariables(Module &module);

} // namespace rock::rir
