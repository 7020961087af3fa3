// Common subexpressions that LLVM cannot see, because each call to the runtime names its own place.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Replaces a Multiply or Subtract by the same one in a dominating block. Types are inferred.
bool reuseProducts(Function &function);

} // namespace rock::rir
