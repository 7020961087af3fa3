// Signs that a song was not written for the edition in which it has been read.

#pragma once

#include "frontend/check/interpretation.h"

namespace rock {

struct Contradiction {
  SourceLocation location;
  llvm::StringRef description; ///< As in "a return outside a function".
};

/// Something in a valid reading that nobody would write on purpose, if there is anything.
std::optional<Contradiction> findContradiction(Interpretation &song);

} // namespace rock
