// The analyses of a function and of the song, each computed when it is first asked for and then
// shared.
//
// They are snapshots. The pipeline drops them after each pass that has changed the code, and a pass
// that asks again after a change of its own calls forgetAnalyses itself.

#pragma once

#include "frontend/optimiser/analysis/call_graph.h"
#include "frontend/optimiser/analysis/loops.h"
#include "frontend/optimiser/analysis/mutability.h"
#include "frontend/optimiser/analysis/uses.h"

namespace rock::rir {

const ControlFlow &flowOf(const Function &function);
const Dominators &dominatorsOf(const Function &function);
const Loops &loopsOf(const Function &function);
const Uses &usesOf(const Function &function);

const CallGraph &callsOf(const Module &module);
const Mutability &mutabilityOf(const Module &module);

/// These end the life of every reference to one.
void forgetAnalyses(const Function &function);
void forgetAnalyses(const Module &module);

} // namespace rock::rir
