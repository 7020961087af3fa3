#pragma once

#include "frontend/lower/resolve/resolution.h"
#include "frontend/syntax/edition/edition.h"
#include "frontend/syntax/source/source_file.h"

#include "llvm/Support/raw_ostream.h"

namespace rock::explain {

/// A song as the frontend has understood it.
struct Song {
  const SourceFile &source;
  const Edition &edition;
  const ast::Program &program;
  const resolve::Resolution &resolution;
};

/// Prints a song that does the same in plain words: the edition pinned, a statement a line, blocks
/// indented, numbers in digits, and names for the pronouns that can mean only one. `onLine`, if
/// given, hears where in the song each line that is about to be printed comes from.
void printSong(const Song &song, llvm::raw_ostream &out,
               llvm::function_ref<void(SourceLocation)> onLine = nullptr);

} // namespace rock::explain
