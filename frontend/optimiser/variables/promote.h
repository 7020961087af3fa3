// SSA construction, for each pass that makes locals.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Replaces every Load and Store of a Local variable by values and block parameters. No side exit
/// may leave a block ahead of a store that its target needs.
bool promoteLocals(Function &function);

} // namespace rock::rir
