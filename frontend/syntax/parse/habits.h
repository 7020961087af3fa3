// What people bring from other languages, and how Rockstar says it.

#pragma once

#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/parse/token.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::parse {

/// If the line of a syntax error, whose tokens are `line`, has such a habit where it goes wrong,
/// makes the error one about that. Says whether it did.
bool explainHabit(Diagnostic &error, const SourceFile &source, llvm::ArrayRef<Token> line);

} // namespace rock::parse
