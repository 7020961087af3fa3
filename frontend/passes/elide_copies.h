// A call copies its array arguments. Most functions cannot tell.
#pragma once

#include "frontend/analysis/call_graph.h"

namespace rock::rir {

/// Drops each CopyArgument of an array that its function neither changes nor keeps.
bool elideArgumentCopies(Function &function, const CallGraph &calls);

} // namespace rock::rir
