// The system layer for Linux, over raw system calls.

#include "runtime/os/common.h"
#include "runtime/os/linux_cpu.h"
#include "runtime/os/linux_relocation.h"
#include "runtime/os/linux_unwind.h"

#include <algorithm>

namespace rock::rt::os {
namespace {

constexpr long kEintr = 4, kEagain = 11, kEnospc = 28, kEpipe = 32, kEdquot = 122;
constexpr long kProtNone = 0, kProtReadWrite = 3;
constexpr long kMapPrivateAnonymous = 0x22, kMapNoReserve = 0x4000, kMapStack = 0x20000;
constexpr long kMremapMayMove = 1, kMadvHugePage = 14, kTcgets = 0x5401;
constexpr long kRlimitData = 2, kRlimitAddressSpace = 9;
constexpr short kPollIn = 1, kPollOut = 4;

constexpr size_t kLargeBlock = size_t{4} << 20;

template <typename T> long syscallWord(T value) { return (long)value; }

void *pagesFrom(long result) {
  return result < 0 && result >= -4095 ? nullptr : reinterpret_cast<void *>(result);
}

void waitForEvents(int descriptor, short events) {
  struct {
    int descriptor;
    short wanted, happened;
  } request{descriptor, events, 0};
  syscall(Syscall::Ppoll, syscallWord(&request), 1);
}

Transfer transfer(Syscall call, int descriptor, const char *bytes, size_t size) {
  const long result = syscall(call, descriptor, syscallWord(bytes), syscallWord(size));
  if (result >= 0)
    return {Outcome::Moved, static_cast<size_t>(result)};
  switch (-result) {
  case kEagain:
    waitForEvents(descriptor, call == Syscall::Read ? kPollIn : kPollOut);
    return {Outcome::TryAgain};
  case kEintr:
    return {Outcome::TryAgain};
  case kEpipe:
    return {Outcome::PipeClosed};
  case kEnospc:
  case kEdquot:
    return {Outcome::DiskFull};
  default:
    return {Outcome::Failed};
  }
}

void *mapAnonymous(size_t size, long flags) {
  return pagesFrom(syscall(Syscall::Mmap, 0, syscallWord(size), kProtReadWrite,
                           kMapPrivateAnonymous | flags, -1));
}

/// Huge pages spare a large block most of its page faults and TLB misses.
void *preferHugePages(void *pages, size_t size) {
  if (pages && size >= kLargeBlock)
    syscall(Syscall::Madvise, syscallWord(pages), syscallWord(size), kMadvHugePage);
  return pages;
}

size_t limitOn(long resource) {
  struct {
    uint64_t current = UINT64_MAX, maximum = UINT64_MAX;
  } limit;
  syscall(Syscall::Prlimit, 0, resource, 0, syscallWord(&limit));
  return limit.current;
}

} // namespace

Transfer readOnce(char *buffer, size_t capacity) {
  return transfer(Syscall::Read, 0, buffer, capacity);
}

Transfer writeOnce(Stream stream, const char *bytes, size_t size) {
  return transfer(Syscall::Write, static_cast<int>(stream), bytes, size);
}

bool isTerminal(Stream stream) {
  uint32_t termios[16];
  return syscall(Syscall::Ioctl, syscallWord(stream), kTcgets, syscallWord(termios)) == 0;
}

void *mapPages(size_t size) { return preferHugePages(mapAnonymous(size, 0), size); }

void unmapPages(void *pages, size_t size) {
  syscall(Syscall::Munmap, syscallWord(pages), syscallWord(size));
}

void *remapPages(void *pages, size_t oldSize, size_t newSize) {
  const long result = syscall(Syscall::Mremap, syscallWord(pages), syscallWord(oldSize),
                              syscallWord(newSize), kMremapMayMove);
  return preferHugePages(pagesFrom(result), newSize);
}

void runOnLargeStack(StackBody body) {
  // Under a limit on address space or on data, most of it is left for the heap.
  const size_t share = std::min(limitOn(kRlimitAddressSpace), limitOn(kRlimitData)) / 4;
  for (size_t size = kLargestStack; size >= kSmallestStack; size /= 2) {
    if (size > share && size > kSmallestStack)
      continue;
    if (void *stack = mapAnonymous(size, kMapNoReserve | kMapStack)) {
      syscall(Syscall::Mprotect, syscallWord(stack), kPageSize, kProtNone);
      if (size > kLargeBlock) // Most songs never leave the top, which stays in small pages.
        preferHugePages(stack, size - kLargeBlock);
      const uintptr_t top = reinterpret_cast<uintptr_t>(stack) + size;
      callOnStack(stackLimit(top, size), body, top);
    }
  }
  failToStart();
}

void walkStack(uintptr_t top, void *context, CallVisitor visit) {
  followUnwindTables(top, context, visit);
}

void exit(int status) {
  syscall(Syscall::ExitGroup, status);
  __builtin_unreachable();
}

void rock_enter_linux(const uintptr_t *initialStack) {
  relocateSelf();
  setCommandLine(initialStack[0], reinterpret_cast<const char *const *>(initialStack + 1));
  start();
}

} // namespace rock::rt::os
