#pragma once

#include "frontend/check/interpretation.h"

namespace rock::lint {

/// Reports the named warnings of a song that has no syntax errors, but for those about pronouns and
/// about its edition.
void checkSong(Interpretation &song, Diagnostics &diagnostics);

} // namespace rock::lint
