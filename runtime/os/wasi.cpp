// The system layer for WebAssembly, over WASI preview 1.

#include "runtime/abi.h"
#include "runtime/os/common.h"
#include "runtime/os/page_pool.h"

namespace rock::rt::os {
namespace wasi {

using Errno = int;
constexpr Errno kAgain = 6, kDquot = 19, kIntr = 27, kNospc = 51, kPipe = 64;
constexpr uint8_t kCharacterDevice = 2;
constexpr uint64_t kRightToSeek = 4;

struct Buffer {
  const char *bytes;
  size_t size;
};

struct DescriptorStatus {
  uint8_t fileType;
  uint16_t flags;
  uint64_t rights, inheritedRights;
};

struct ClockSubscription {
  uint64_t userData = 0;
  uint8_t eventType = 0;
  alignas(8) uint32_t clock = 1; // Monotonic.
  uint64_t nanoseconds = 0, precision = 0;
  uint16_t flags = 0;
};
static_assert(sizeof(DescriptorStatus) == 24 && sizeof(ClockSubscription) == 48);

#define ROCK_WASI(name) [[clang::import_module("wasi_snapshot_preview1"), clang::import_name(name)]]
ROCK_WASI("args_get") Errno argsGet(const char **words, char *text);
ROCK_WASI("args_sizes_get") Errno argsSizesGet(size_t *wordCount, size_t *textSize);
ROCK_WASI("fd_fdstat_get") Errno fdFdstatGet(int descriptor, DescriptorStatus *status);
ROCK_WASI("fd_read") Errno fdRead(int descriptor, const Buffer *, size_t count, size_t *moved);
ROCK_WASI("fd_write") Errno fdWrite(int descriptor, const Buffer *, size_t count, size_t *moved);
ROCK_WASI("poll_oneoff")
Errno pollOneoff(const ClockSubscription *, void *events, size_t count, size_t *eventCount);
ROCK_WASI("proc_exit") [[noreturn]] void procExit(int status);
#undef ROCK_WASI

} // namespace wasi

namespace {

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker defines them.
extern "C" char __stack_low[], __stack_high[];

PagePool freePages;

/// Engines differ in which streams they can poll, but all of them can sleep.
void sleepBriefly() {
  const wasi::ClockSubscription millisecond{.nanoseconds = 1'000'000};
  uint64_t event[4];
  size_t eventCount = 0;
  wasi::pollOneoff(&millisecond, event, 1, &eventCount);
}

Transfer transfer(decltype(wasi::fdRead) call, int descriptor, wasi::Buffer buffer) {
  size_t moved = 0;
  const wasi::Errno error = call(descriptor, &buffer, 1, &moved);
  if (error == 0)
    return {Outcome::Moved, moved};
  if (error == wasi::kAgain || error == wasi::kIntr) {
    sleepBriefly();
    return {Outcome::TryAgain};
  }
  if (error == wasi::kNospc || error == wasi::kDquot)
    return {Outcome::DiskFull};
  return {error == wasi::kPipe ? Outcome::PipeClosed : Outcome::Failed};
}

char *memoryEnd() { return reinterpret_cast<char *>(__builtin_wasm_memory_size(0) * kPageSize); }

/// Adds `size` bytes to the memory. Its last page stays unused, so that no block's end wraps to 0.
char *growMemory(size_t size) {
  char *pages = memoryEnd();
  if (size > SIZE_MAX - reinterpret_cast<uintptr_t>(pages) ||
      __builtin_wasm_memory_grow(0, size / kPageSize) == SIZE_MAX)
    return nullptr;
  return pages;
}

/// Engines are slow to grow a memory, so this adds to the pool in proportion to what is in use.
void stockUp() {
  const size_t size = __builtin_wasm_memory_size(0) / 16 * kPageSize;
  if (char *pages = size > 0 ? growMemory(size) : nullptr)
    freePages.give(pages, size);
}

void *zeroed(char *pages, size_t size) { return __builtin_memset(pages, 0, size); }

} // namespace

Transfer readOnce(char *buffer, size_t capacity) {
  return transfer(wasi::fdRead, 0, {buffer, capacity});
}

Transfer writeOnce(Stream stream, const char *bytes, size_t size) {
  return transfer(wasi::fdWrite, static_cast<int>(stream), {bytes, size});
}

bool isTerminal(Stream stream) {
  wasi::DescriptorStatus status{};
  return wasi::fdFdstatGet(static_cast<int>(stream), &status) == 0 &&
         status.fileType == wasi::kCharacterDevice && !(status.rights & wasi::kRightToSeek);
}

void *mapPages(size_t size) {
  if (char *pages = freePages.take(size))
    return zeroed(pages, size);
  char *pages = growMemory(size);
  if (pages)
    stockUp();
  return pages;
}

void unmapPages(void *pages, size_t size) { freePages.give(static_cast<char *>(pages), size); }

void *remapPages(void *pages, size_t oldSize, size_t newSize) {
  char *end = static_cast<char *>(pages) + oldSize;
  const size_t growth = newSize - oldSize;
  if (freePages.takeAt(end, growth)) {
    zeroed(end, growth);
    return pages;
  }
  if (end == memoryEnd() && growMemory(growth))
    return pages;
  return copyToLargerBlock(pages, oldSize, newSize);
}

// The engine keeps the real call stack out of sight. What a song measures is the shadow stack in
// linear memory, where each recursive call takes 16 bytes or more; so its size bounds the depth,
// and share/run-wasi.js gives the engine enough stack for that many calls.
void runOnLargeStack(StackBody body) {
  auto top = reinterpret_cast<uintptr_t>(__stack_high);
  if (top - reinterpret_cast<uintptr_t>(__stack_low) < kShadowStackSize)
    top = reinterpret_cast<uintptr_t>(mapStartupBlock(kShadowStackSize)) + kShadowStackSize;
  asm volatile(".globaltype __stack_pointer, i32\n"
               "local.get %0\n"
               "global.set __stack_pointer"
               :
               : "r"(top));
  // Inlined, the body would keep its frame on the old stack and put the old pointer back.
  [[clang::noinline]] body(stackLimit(top, kShadowStackSize));
  __builtin_unreachable();
}

void walkStack(uintptr_t /*top*/, void * /*context*/, CallVisitor /*visit*/) {}

void exit(int status) { wasi::procExit(status); }

/// The entry point.
extern "C" void _start() {
  size_t wordCount = 0, textSize = 0;
  if (wasi::argsSizesGet(&wordCount, &textSize) == 0 && wordCount > 1) {
    auto *words =
        static_cast<const char **>(mapStartupBlock(wordCount * sizeof(char *) + textSize));
    if (wasi::argsGet(words, reinterpret_cast<char *>(words + wordCount)) == 0)
      setCommandLine(wordCount, words);
  }
  start();
}

} // namespace rock::rt::os
