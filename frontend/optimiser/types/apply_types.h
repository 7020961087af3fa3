// Inference, and the changes that must go with it.

#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Infers types, unless they are fresh. A function that nothing calls then loses its body, and
/// each call of a known function becomes direct, since only one that escapes has a way in by value.
bool applyInferredTypes(Module &module);

} // namespace rock::rir
