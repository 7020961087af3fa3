// Replaces instructions whose result the types already tell.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Folds tag tests, checks and branches, and recognises remainders. It leaves dead code for
/// cleanUp.
bool foldInstructions(Function &function);

} // namespace rock::rir
