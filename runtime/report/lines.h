// The lines of a report, in the form that the compiler's own messages have. Nothing here allocates.

#pragma once

#include "runtime/abi.h"

namespace rock::rt {

/// Starts a line, as in "song.rock:3:7: note: ". A place of zero is none.
[[gnu::cold]] void startLine(Place place, const char *severity);

/// Ends the line. Then quotes the song with a caret, unless the line before had the same place.
[[gnu::cold]] void endLine();

[[gnu::cold]] void writeNumber(uint64_t number);

} // namespace rock::rt
