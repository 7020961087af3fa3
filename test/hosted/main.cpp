// The entry point of a song that is linked with the hosted runtime, where sanitizers can watch it.

#include "runtime/array/containers.h"
#include "runtime/core/heap.h"
#include "runtime/os/os.h"

#include <cstdlib>
#include <unistd.h>
#include <utility>

int main() {
  // This runs before the leak check. A song that fails stops with its values still in use.
  on_exit(
      [](int status, void *) {
        if (status != 0)
          _exit(status);
        // What holds one cycle from outside can be freed with another.
        for (size_t before = 0; std::exchange(before, rock::rt::bytesInUse()) != before;)
          rock::rt::collectCycles();
      },
      nullptr);
  rock::rt::collectsAlways = std::getenv("ROCK_STRESS") != nullptr;
  rock::rt::start();
}
