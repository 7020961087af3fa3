// References that are no holders.
//
// A borrowed item keeps its array alive under the name that it was read by. If the array has gone
// on to a block parameter meanwhile, it has two references, though a song can reach it by just one.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::codegen {

using Keepers = llvm::DenseMap<const rir::Value *, llvm::SmallVector<const rir::Value *, 1>>;

/// For each change to an array, the arrays that have been passed to a block and from there on are
/// only released. References are counted.
Keepers findKeepers(const rir::Function &function);

} // namespace rock::codegen
