// `node at side`, where the side is "left" or "right", is one of two fields and no search.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Makes each access by a key that is one of a few constant strings a choice among accesses by
/// those.
bool splitKeys(Module &module);

} // namespace rock::rir
