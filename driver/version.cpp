#include "driver/version.h"

#include "driver/targets.h"
#include "version.def"

#include "llvm/Config/llvm-config.h"

namespace rock::driver {

const char *releaseNumber() { return ROCK_RELEASE; }

std::string versionText() {
  std::string text = "rockstarc " ROCK_RELEASE " (LLVM " LLVM_VERSION_STRING ")\n"
                     "commit: " ROCK_COMMIT "\n"
                     "targets:";
  for (const Target *target : availableTargets())
    text += (" " + target->name).str();
  return text + "\n";
}

} // namespace rock::driver
