// What a pass needs: the analyses, a builder, and its own declaration from passes.def.
#pragma once

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

/// What a pass does to a module, if anything.
enum class Change : uint8_t {
  Notes,    ///< It sets only facts and hints. No analysis is then out of date.
  Removals, ///< It changes the code in ways from which inference would learn nothing new.
  Code,
};

#define RIR_PASS(function, Unit, ...) bool function(Unit &);
#include "frontend/optimiser/passes.def"

/// Runs `change` on each function that is called, and drops the analyses of those that it changes.
bool changeFunctions(Module &module, llvm::function_ref<bool(Function &)> change);

} // namespace rock::rir
