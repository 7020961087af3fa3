// What the files for the several systems share. Each supplies single attempts at reading and
// writing; common.cpp turns those into the promises of os.h.

#pragma once

#include "runtime/os/os.h"

namespace rock::rt::os {

/// How one attempt to read or write ended.
enum class Outcome : uint8_t { Moved, TryAgain, PipeClosed, DiskFull, Failed };

/// The result of one attempt. `size` counts the bytes moved, which may be fewer than were asked.
struct Transfer {
  Outcome outcome;
  size_t size = 0;
};

/// Reads once. Before answering `TryAgain` for a stream that is not ready, it waits.
Transfer readOnce(char *buffer, size_t capacity);

/// Writes once, and waits as `readOnce` does.
Transfer writeOnce(Stream stream, const char *bytes, size_t size);

/// Records the command line, whose first word is the program's name.
void setCommandLine(size_t wordCount, const char *const *words);

/// `remapPages` for systems that cannot move pages.
void *copyToLargerBlock(void *pages, size_t oldSize, size_t newSize);

/// The stack that a song asks for first. It halves its request until the system agrees.
inline constexpr size_t kLargestStack = size_t{1} << 30;

/// The smallest stack worth running on.
inline constexpr size_t kSmallestStack = size_t{1} << 20;

/// The limit to give to a `StackBody` whose stack of `size` bytes ends near the address `top`.
constexpr uintptr_t stackLimit(uintptr_t top, size_t size) {
  // The slack holds guard pages, the frame that notices the overflow and the runtime's calls.
  constexpr size_t kLeastSlack = size_t{256} << 10;
  return top - size + kLeastSlack + size / 256;
}

/// The song's thread, on systems where a new thread is the way to get a large stack.
struct SongThread {
  StackBody body;
  size_t stackSize = kLargestStack;

  /// The thread's routine, in the shape that the system wants. It never returns.
  template <typename Result> static Result run(void *songThread) {
    const auto &song = *static_cast<SongThread *>(songThread);
    song.body(stackLimit(reinterpret_cast<uintptr_t>(__builtin_frame_address(0)), song.stackSize));
    __builtin_unreachable();
  }
};

/// Reports that there is not even the memory to start the song.
[[noreturn]] void failToStart();

/// Maps at least `size` bytes that the song cannot start without.
void *mapStartupBlock(size_t size);

} // namespace rock::rt::os
