#pragma once

#include "frontend/check/interpretation.h"

namespace rock {

/// A guessed edition is never silent where it matters. Warns once, at the place where one of
/// `rivals` is most likely to give other output.
void warnIfAmbiguous(Interpretation &chosen, llvm::ArrayRef<Interpretation *> rivals,
                     Diagnostics &diagnostics);

} // namespace rock
