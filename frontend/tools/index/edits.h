// Trying edits on a song, to see what they would make of it.

#pragma once

#include "frontend/check/interpretation.h"

namespace rock::index {

/// The edits are in the order of the text. Fails if they make the song too large.
llvm::Expected<SourceFile> applyEdits(const SourceFile &source, llvm::ArrayRef<FixIt> edits);

/// Reads `source` as the compiler would, and reports nothing.
std::unique_ptr<Interpretation> reread(const SourceFile &source, const Edition *requested);

} // namespace rock::index
