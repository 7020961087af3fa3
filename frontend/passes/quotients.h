// Rockstar has one division, and it is not the integers'. This finds where that is what is meant.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Sets the `quotient` of each Divide.
void classifyQuotients(Function &function);

} // namespace rock::rir
