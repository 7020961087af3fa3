#pragma once

#include "driver/messages.h"
#include "driver/options.h"

namespace rock::driver {

/// Takes the song that `options` names through as many stages as they ask for, and reports whatever
/// goes wrong. With --run, returns only on failure.
Status compile(const Options &options);

} // namespace rock::driver
