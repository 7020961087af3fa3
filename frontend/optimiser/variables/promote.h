// SSA construction.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Replaces every Load and Store of a Local variable by values and block parameters. The function
/// has no side exits yet.
bool promoteLocals(Function &function);

} // namespace rock::rir
