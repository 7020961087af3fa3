// Rockstar has no modulo, and its own specification teaches this one:
//
//     While the number is as high as the divisor
//     Put the number minus the divisor into the number
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Makes each such hot loop do all its rounds in one, by a division. It may also count them.
bool shortenRepeatedSubtraction(Function &function);

} // namespace rock::rir
