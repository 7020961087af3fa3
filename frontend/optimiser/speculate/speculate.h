// Speculation: finding the integer program inside a song.
//
// Any sum can overflow and any array item can be missing, so certain types are wide and code for
// them is slow. Each loop, and each function that runs often, therefore gets a second, hot version
// that assumes the likely types and checks them. A failed check leaves by a side exit for the
// generic version, which redoes the work since the last effect, finishes that round and offers the
// next one to the hot version again. A wrong guess costs time and nothing else.
//
// The hot version needs no trust: it is ordinary RIR, and its types come from the next inference.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Marks the blocks that run often as Hot, as far as they fit the budget: those of loops, or all if
/// `isFrequent` says that the whole function does.
void markHotBlocks(Function &function, bool isFrequent);

/// Adds hot versions to a function whose blocks are marked and whose likely types are known.
bool speculate(Function &function);

} // namespace rock::rir
