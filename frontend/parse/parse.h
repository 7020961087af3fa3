#pragma once

#include "frontend/ast/ast.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/edition/edition.h"
#include "frontend/source/source_file.h"

#include <memory>
#include <string>

namespace rock {

/// A song's tree and the edition in which it was read.
struct ParsedSong {
  std::unique_ptr<ast::Program> program; ///< Null if the song has syntax errors.
  const Edition *edition = nullptr;      ///< Never null.
  std::string reason;                    ///< Why that edition, as in "it is valid Rockstar 1".
};

/// Parses `source` in the `requested` edition or, if that is null, in the one that a pinning
/// comment names or that fits the song. Reports syntax errors and the warnings about the choice.
/// The other warnings come from lint() in frontend/lint/lint.h.
ParsedSong parseSong(const SourceFile &source, const Edition *requested, Diagnostics &diagnostics);

} // namespace rock
