// The `is` of songs, which converts its operands.

#pragma once

#include "runtime/value.h"

namespace rock::rt {

/// Whether two values are equal under the edition's rules. Arrays may contain themselves.
bool areEqual(Value left, Value right);

} // namespace rock::rt
