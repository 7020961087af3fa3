// A guessed edition is never silent where it matters. Each check warns once, at the first place.

#pragma once

#include "frontend/ast/ast.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/source/source_file.h"

namespace rock {

/// For a song taken as Rockstar 1: warns where Rockstar 2, whose tree is `released`, reads a line
/// differently or keeps digits that a double loses.
void warnIfRockstar1IsAmbiguous(const ast::Program &classic, const ast::Program &released,
                                Diagnostics &diagnostics);

/// For a song taken as the Rockstar 2 preview: warns where Rockstar 2 would print an array, pop,
/// cast a string or assign in a function to another effect.
void warnIfPreviewIsAmbiguous(const ast::Program &program, const SourceFile &source,
                              Diagnostics &diagnostics);

} // namespace rock
