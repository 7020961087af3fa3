// The system layer over the C library, for unit tests. Pages come from malloc, so that the
// sanitizers can watch them. The test program brings its own entry point.

#include "runtime/os/os.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <unistd.h>

namespace rock::rt::os {

size_t read(char *buffer, size_t capacity) {
  const ssize_t count = TEMP_FAILURE_RETRY(::read(STDIN_FILENO, buffer, capacity));
  return count < 0 ? 0 : static_cast<size_t>(count);
}

WriteResult write(Stream stream, const char *bytes, size_t size) {
  while (size > 0) {
    const ssize_t count = TEMP_FAILURE_RETRY(::write(static_cast<int>(stream), bytes, size));
    if (count < 0)
      return errno == ENOSPC ? WriteResult::DiskFull : WriteResult::Failed;
    bytes += count;
    size -= static_cast<size_t>(count);
  }
  return WriteResult::Done;
}

bool isTerminal(Stream stream) { return isatty(static_cast<int>(stream)) != 0; }

void *mapPages(size_t size) { return std::calloc(size, 1); }

void unmapPages(void *pages, size_t /*size*/) { std::free(pages); }

void *remapPages(void *pages, size_t oldSize, size_t newSize) {
  auto *grown = static_cast<char *>(std::realloc(pages, newSize));
  if (grown)
    std::memset(grown + oldSize, 0, newSize - oldSize);
  return grown;
}

size_t argumentCount() { return 0; }

const char *argument(size_t /*index*/) { return ""; }

void runOnLargeStack(StackBody body) {
  constexpr uintptr_t kUsableStack = uintptr_t{4} << 20; // Half of the usual 8 MiB.
  body(reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - kUsableStack);
  __builtin_unreachable();
}

void exit(int status) { std::exit(status); }

} // namespace rock::rt::os
