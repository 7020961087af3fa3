// Type inference over the whole song.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Sets the type of every value, variable, function result and array site, and finds which
/// functions are called and which escape. The others lose their bodies.
void inferTypes(Module &module);

/// Sets only the types that follow from an instruction's kind, in place of inference.
void assumeFixedTypes(Function &function);

/// Sets the `likely` tags of every value. It spoils the types, so inferTypes must follow.
void guessTypes(Module &module);

} // namespace rock::rir
