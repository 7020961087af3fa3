// Checks the rules that every pass must keep.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/Support/Error.h"

namespace rock::rir {

/// Describes the first broken rule, if there is one. That is a fault of the compiler's own.
llvm::Error verify(const Module &module);

} // namespace rock::rir
