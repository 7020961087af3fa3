#pragma once

#include "driver/messages.h"

namespace rock::driver {

/// Performs --format. A song that cannot be read, or has a syntax error, is left alone.
Status formatSongs(const Options &options);

} // namespace rock::driver
