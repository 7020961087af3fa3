#pragma once

#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/source/source_file.h"

#include "llvm/Support/raw_ostream.h"

namespace rock {

/// Prints each diagnostic as `file:line:column: error: message`, then the line, a caret and any
/// suggestion. With `color`, adds ANSI colours. Prints nothing if there are no diagnostics.
void renderText(const Diagnostics &diagnostics, const SourceFile &source, llvm::raw_ostream &out,
                bool color);

/// Prints a note on its own, as one about another file must be. Without a range it quotes nothing,
/// and is at `place` if there is one.
void renderNote(const Note &note, std::optional<SourceLocation> place, const SourceFile &source,
                llvm::raw_ostream &out, bool color);

struct DiagnosedSong {
  const SourceFile &source;
  const Diagnostics &diagnostics;
};

/// Prints the diagnostics as one SARIF 2.1.0 log, which has no results if there are none.
/// `failures` are what kept the run from its work, such as a song that cannot be read.
void renderSarif(llvm::ArrayRef<DiagnosedSong> songs, llvm::raw_ostream &out,
                 llvm::StringRef toolVersion, llvm::ArrayRef<std::string> failures = {});

} // namespace rock
