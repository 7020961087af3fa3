// The system layer over the C library, for unit tests. Pages come from malloc, so that the
// sanitizers can watch them. The test program brings its own entry point.

#include "runtime/os/common.h"
#include "runtime/os/linux_unwind.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <sys/resource.h>
#include <unistd.h>

namespace rock::rt::os {
namespace {

Transfer transferFrom(ssize_t result) {
  if (result >= 0)
    return {Outcome::Moved, static_cast<size_t>(result)};
  if (errno == EINTR)
    return {Outcome::TryAgain};
  return {errno == ENOSPC ? Outcome::DiskFull : Outcome::Failed};
}

} // namespace

Transfer readOnce(char *buffer, size_t capacity) {
  return transferFrom(::read(STDIN_FILENO, buffer, capacity));
}

Transfer writeOnce(Stream stream, const char *bytes, size_t size) {
  return transferFrom(::write(static_cast<int>(stream), bytes, size));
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

void runOnLargeStack(StackBody body) {
  constexpr rlim_t kLargestStack = rlim_t{1} << 30;
  rlimit stack{};
  getrlimit(RLIMIT_STACK, &stack);
  body(reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) -
       std::min(stack.rlim_cur, kLargestStack) / 2);
  __builtin_unreachable();
}

void walkStack(uintptr_t top, void *context, CallVisitor visit) {
  followUnwindTables(top, context, visit);
}

void exit(int status) { std::exit(status); }

} // namespace rock::rt::os
