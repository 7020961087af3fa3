// The signs that people bring from other languages, and how Rockstar says them.

#pragma once

#include "frontend/syntax/parse/faulty_line.h"

namespace rock::parse {

/// If a line has such a habit where it goes wrong, makes its error one about that. Says whether it
/// did.
bool explainHabit(const FaultyLine &line);

} // namespace rock::parse
