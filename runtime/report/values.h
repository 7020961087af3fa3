// Values as a report shows them: short, and safe for a terminal.

#pragma once

#include "runtime/abi.h"

namespace rock::rt {

[[gnu::cold]] void writeBriefly(Value value);

} // namespace rock::rt
