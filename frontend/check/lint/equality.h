#pragma once

#include "frontend/check/typing/song_types.h"

namespace rock::lint {

/// Whether `X is (not Y)` and `X isn't Y` agree in Rockstar 2. They do where Y is a boolean or a
/// constant that every falsy value equals, or X is a boolean. `types` may be null.
bool negationsAgree(const ast::Step &equality, const ast::Expr &right, const SongTypes *types);

} // namespace rock::lint
