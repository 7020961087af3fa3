// `x = F taking x`, and taking an item, changing it and putting it back.
//
// The old value is about to be overwritten, but until then its variable or its array is a second
// holder, which forces a copy. So that holder lets go first.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Empties a variable or an item just before its value goes to something that would rather have it
/// alone, if nothing can read it there again. An array that is read for the last time is moved out.
bool insertMoves(Module &module, const CallGraph &calls);

} // namespace rock::rir
