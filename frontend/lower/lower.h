#pragma once

#include "frontend/resolve/resolution.h"
#include "frontend/rir/rir.h"
#include "frontend/source/source_file.h"

#include <memory>

namespace rock::lower {

/// Translates a song to RIR that loads and stores every variable and knows nothing of types.
std::unique_ptr<rir::Module> lowerSong(const SourceFile &source, const ast::Program &program,
                                       const resolve::Resolution &resolution,
                                       const Edition &edition);

} // namespace rock::lower
