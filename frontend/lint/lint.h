#pragma once

#include "frontend/ast/ast.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/edition/edition.h"
#include "frontend/source/source_file.h"

namespace rock {

/// Reports the named warnings that the syntax tree alone can show.
void lint(const ast::Program &program, const SourceFile &source, const Edition &edition,
          Diagnostics &diagnostics);

} // namespace rock
