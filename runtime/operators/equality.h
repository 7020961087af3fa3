// The `is` of songs, which converts its operands, and the stricter sameness of keys.

#pragma once

#include "runtime/core/value.h"

namespace rock::rt {

/// Whether two values are equal under the edition's rules. Arrays may contain themselves.
bool areEqual(Value left, Value right);

/// Whether two arrays hold the same values, with no conversion: what makes them one key.
bool haveSameContents(Value left, Value right);

/// A hash on which arrays with the same contents agree.
uint32_t hashOfContents(Value array);

} // namespace rock::rt
