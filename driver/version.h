#pragma once

#include <string>

namespace rock::driver {

/// As in "1.1.0".
const char *releaseNumber();

/// What --version prints.
std::string versionText();

} // namespace rock::driver
