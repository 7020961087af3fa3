// SSA construction, for each pass that makes locals.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Replaces every Load and Store of a Local variable by values and block parameters. No side exit
/// may leave a block ahead of a store that its target needs. If its edges would pass on more than
/// `budget` values, those that cost most for their use stay in memory.
bool promoteLocals(Function &function, size_t budget = SIZE_MAX);

} // namespace rock::rir
