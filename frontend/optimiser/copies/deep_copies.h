// What makes the deep copies that remain cheap.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"

namespace rock::rir {

/// Where only a few fields of a record can hold arrays, tests those and copies it one level deep if
/// that will do.
bool splitDeepCopies(Function &function, const Nesting &nesting);

/// Makes a CopyWatched of each deep copy, and adds the Expose instructions that it needs.
/// runtime/array/argument_copy.cpp explains them.
bool watchDeepCopies(Module &module, const CallGraph &calls);

} // namespace rock::rir
