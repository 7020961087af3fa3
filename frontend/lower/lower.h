#pragma once

#include "frontend/lower/resolve/resolution.h"
#include "frontend/lower/trace.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::lower {

/// Translates a song into an empty module, as RIR that loads and stores every variable and knows
/// nothing of types.
Trace lowerSong(const SourceFile &source, const ast::Program &program,
                const resolve::Resolution &resolution, rir::Module &module);

} // namespace rock::lower
