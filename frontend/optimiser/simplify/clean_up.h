// Removes what other passes leave behind.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Drops unreachable blocks, unused values and parameters that have only one value, and joins
/// blocks that always run together.
bool cleanUp(Function &function);

/// Drops the blocks that cannot be reached, and puts the others in reverse post-order.
bool removeUnreachableBlocks(Function &function);

/// Notes that nothing calls a function, and leaves it only its parameters.
void dropBody(Function &function);

/// Drops the stores to variables that nothing loads.
bool removeUnreadVariables(Module &module);

} // namespace rock::rir
