// Stack slots for the block parameters of generic code.
//
// Side exits enter generic code at many places, and each would need a phi node for every live
// value. That costs the register allocator quadratic time, and costs the hot code registers, all
// for code that seldom runs. So those parameters live on the stack instead, and one that is merely
// passed on keeps its slot.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::codegen {

/// A slot number for each parameter of a Fallback block. Two that are live at once never share one.
struct FallbackSlots {
  llvm::DenseMap<const rir::Value *, unsigned> slotOf;
  unsigned count = 0;
};

/// Colours the parameters of one function.
FallbackSlots assignFallbackSlots(const rir::Function &function);

} // namespace rock::codegen
