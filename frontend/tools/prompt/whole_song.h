// A song that comes to the prompt whole, from a pipe or a file. It must print what its executable
// prints, so it is one entry, in the edition that the compiler would choose.

#pragma once

#include "frontend/check/interpretation.h"

namespace rock::prompt {

/// Whether a piped text is a song, and not entries that were written for a prompt in `edition`.
bool isSong(const Interpretation &text, const Edition &edition);

/// Whether a song whose edition is only guessed is better read in the prompt's, where it shares
/// its variables with the entries. `isAmbiguous` says that the editions give it different results.
bool joinsEntries(const Interpretation &song, bool isAmbiguous, const Edition &edition,
                  const ast::PromptContext *typedEntries);

/// Whether running the song does more than give names their values.
bool performs(const ast::Program &song);

} // namespace rock::prompt
