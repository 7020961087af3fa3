// How far lines are indented. That decides which `if` an `else` continues, and what a song looks
// as if it meant.

#pragma once

#include "frontend/syntax/source/location.h"

#include "llvm/ADT/StringRef.h"

#include <optional>

namespace rock {

/// The width of the blanks that start the line of `location`. A tab runs to a multiple of eight.
unsigned indentationAround(llvm::StringRef text, SourceLocation location);

/// The same, if nothing but those blanks comes before `location` on its line.
std::optional<unsigned> indentationOf(llvm::StringRef text, SourceLocation location);

} // namespace rock
