// The options that list, show, skip and choose the RIR passes.

#pragma once

#include "driver/options.h"

namespace rock::driver {

class OptionTable;

/// Adds them to `table`, to be read into `options`.
void describePasses(OptionTable &table, Options &options);

/// Completes `options.passes`, once the level and the output are settled.
void settlePasses(Options &options);

} // namespace rock::driver
