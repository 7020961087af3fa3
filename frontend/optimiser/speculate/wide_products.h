// Random generators, hashes and modular powers multiply past the range of an Int and at once divide
// back into it.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Makes one instruction of each rounded division or remainder and the products that only it uses,
/// so that they need not leave the hot version when they overflow.
bool widenProducts(Function &function);

} // namespace rock::rir
