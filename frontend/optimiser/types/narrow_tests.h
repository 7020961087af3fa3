// `While node` and `If node isn't nothing` are how a song asks whether there is a record.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Narrows each value that may be on the heap where a test has shown that it is not missing.
bool narrowTestedValues(Function &function);

} // namespace rock::rir
