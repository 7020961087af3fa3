// Numbers as text.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// Room for the text of any number.
struct NumberBuffer {
  char bytes[40];
};

/// Writes a whole number somewhere in `buffer`.
Text formatInt(int64_t number, NumberBuffer &buffer);

/// Writes a number somewhere in `buffer`: a Double as JavaScript does, and a Decimal in full
/// without trailing zeros.
Text formatNumber(Value number, NumberBuffer &buffer);

} // namespace rock::rt
