// The analyses of one function, each computed when it is first asked for and then shared.
//
// They are snapshots. The pipeline drops them after each pass that has changed the function, and a
// pass that asks again after a change of its own calls forgetAnalyses itself.

#pragma once

#include "frontend/optimiser/analysis/loops.h"
#include "frontend/optimiser/analysis/uses.h"
#include "frontend/rir/control_flow.h"

namespace rock::rir {

const ControlFlow &flowOf(const Function &function);
const Dominators &dominatorsOf(const Function &function);
const Loops &loopsOf(const Function &function);
const Uses &usesOf(const Function &function);

/// Whether every path to the start of `block` has defined `value`. Dominance of blocks is not
/// enough, as a side exit may leave the value's block ahead of it.
bool isDefinedBefore(const Function &function, const Value &value, const Block &block);

/// Drops them all, which ends the life of every reference to one.
void forgetAnalyses(const Function &function);

} // namespace rock::rir
