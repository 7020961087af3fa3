#pragma once

#include "frontend/lower/resolve/timeline.h"

namespace rock::resolve {

/// Creates the variables of every scope, and the Meanings of every read and write. The pronouns
/// of `timelines` must have their names.
void bindNames(const ast::Program &program, llvm::ArrayRef<Timeline> timelines,
               Resolution &resolution);

} // namespace rock::resolve
