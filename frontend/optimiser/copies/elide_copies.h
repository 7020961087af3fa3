// A call copies its array arguments. Most songs cannot tell, or only from the outermost array.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Drops each CopyArgument that nothing can tell from its operand, and makes an Unshare of each
/// that need go only one level deep.
bool elideArgumentCopies(Module &module, const CallGraph &calls);

} // namespace rock::rir
