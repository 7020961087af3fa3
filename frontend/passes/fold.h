// Replaces instructions whose result the types already tell.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Whether two values are one, or are equal constants.
bool isSameValue(const Value *left, const Value *right);

/// Folds tag tests, checks and branches, makes calls of known functions direct, and recognises
/// remainders. It relies on inferred types, and leaves dead code for cleanUp.
void foldInstructions(const Module &module, Function &function);

} // namespace rock::rir
