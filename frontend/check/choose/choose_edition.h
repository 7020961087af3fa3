// Choosing the edition in which to read a song. docs/editions.md states the rules.

#pragma once

#include "frontend/check/interpretation.h"

namespace rock {

/// A song in its edition, which may have syntax errors.
struct ChosenSong {
  std::unique_ptr<Interpretation> song;
  std::string reason; ///< Why that edition, as in "it is valid Rockstar 1".
};

/// The edition that a comment such as `(rockstar 2)` names before the first statement, or null.
const Edition *pinnedEdition(const SourceFile &source);

/// The edit that adds such a comment.
FixIt pinEdition(const SourceFile &source, const Edition &edition);

/// Reads `source` in the `requested` edition or, if that is null, in the one that a pinning comment
/// names or that fits the song. Warns where a guess matters, and reports nothing else.
ChosenSong chooseEdition(const SourceFile &source, const Edition *requested,
                         Diagnostics &diagnostics);

} // namespace rock
