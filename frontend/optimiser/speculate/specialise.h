// The hot version of one instruction.
#pragma once

#include "frontend/optimiser/speculate/hot_builder.h"

namespace rock::rir {

/// Appends what `original`, which is no terminator, does for operands of the likely types:
/// unboxed arithmetic if there is any, else the same instruction. Gives the result.
Value *specialise(Value &original, HotBuilder &builder);

} // namespace rock::rir
