// Reads what printer.h writes, or the same by hand with types left out.

#pragma once

#include "frontend/rir/rir.h"
#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::rir {

/// Gives the module, or reports the first error and gives null. The module passes the verifier, and
/// its locations are places in `source`.
std::unique_ptr<Module> parseModule(const SourceFile &source, Budgets budgets,
                                    Diagnostics &diagnostics);

} // namespace rock::rir
