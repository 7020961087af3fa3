#pragma once

#include "frontend/lower/resolve/resolution.h"

namespace rock::lower {

/// The variables that may hold an array that another variable or an array holds too. Most never
/// do: they get theirs from `rock`, `split` or a call's copying, and hand it on only to calls.
llvm::DenseSet<const resolve::Variable *>
findSharedVariables(const ast::Program &program, const resolve::Resolution &resolution);

} // namespace rock::lower
