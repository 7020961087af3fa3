// Rockstar has one division, and it is not the integers'. This finds where that is what is meant.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Sets the `quotient` of each Divide, which guessing needs first.
void classifyQuotients(const Module &module);

/// The Divide of which `test` asks `q is floor(q)`, or null. Nothing stands between the three, so
/// no side exit can give generic code a quotient that hot code has rounded early.
Value *divisionTestedBy(const Value &test);

} // namespace rock::rir
