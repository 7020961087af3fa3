#pragma once

#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/edition/edition.h"
#include "frontend/syntax/source/source_file.h"

namespace rock::parse {

/// Adds the likely cause to a syntax error: a misspelt keyword, a keyword used as a name, or a
/// line of another edition. Each guess is tested by parsing the line with that fault mended.
void addSuggestion(Diagnostic &error, const SourceFile &source, const Edition &edition);

} // namespace rock::parse
