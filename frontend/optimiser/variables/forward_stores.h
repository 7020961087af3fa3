// Variables that stay in memory have one type for the whole song, so a store that nothing else can
// see does harm: after `listen to x; cast x`, x would be taken for a string everywhere.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Within each block, replaces the loads of a Global whose value is known, and drops the stores
/// that are overwritten before a call could read them.
bool forwardStores(Function &function);

} // namespace rock::rir
