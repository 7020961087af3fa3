// The beginning and the end of a song.

#include "runtime/abi.h"
#include "runtime/io/output.h"
#include "runtime/os/os.h"
#include "runtime/report/calls.h"

namespace rock::rt {

void start() {
  openOutput();
  os::runOnLargeStack([](uintptr_t stackLimit) {
    rock_stack_limit = stackLimit;
    stackTop = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    rock_main();
    flushAndExit(0);
  });
}

ROCK_CALL void rock_exit(Place /*place*/) { flushAndExit(0); }

} // namespace rock::rt
