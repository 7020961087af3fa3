// The beginning and the end of a song.

#include "runtime/abi.h"
#include "runtime/io/output.h"
#include "runtime/os/os.h"

namespace rock::rt {

uintptr_t rock_stack_limit;

void start() {
  openOutput();
  os::runOnLargeStack([](uintptr_t stackLimit) {
    rock_stack_limit = stackLimit;
    rock_main();
    flushAndExit(0);
  });
}

ROCK_CALL void rock_exit(Place /*place*/) { flushAndExit(0); }

} // namespace rock::rt
