// What makes the deep copies that remain cheap.
#pragma once

#include "frontend/analysis/call_graph.h"

namespace rock::rir {

/// Where only a few fields of a record can hold arrays, copies it one level deep if none does.
bool splitDeepCopies(Function &function);

/// Makes a CopyWatched of each deep copy, and adds the Expose instructions that it needs.
/// runtime/array/argument_copy.cpp explains them.
bool watchDeepCopies(Module &module, const CallGraph &calls);

} // namespace rock::rir
