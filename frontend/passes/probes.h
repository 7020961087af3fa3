// Songs read missing array items on purpose, to learn whether they are there.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Sets `isProbe` on the values that reach a test for equality or truth.
void markProbes(Function &function);

} // namespace rock::rir
