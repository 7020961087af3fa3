// All that the runtime asks of an operating system. One file in this folder implements it for each
// system, and holds that system's entry point.

#pragma once

#include <optional>
#include <stddef.h>
#include <stdint.h>

namespace rock::rt {

struct CallTable;

/// Runs the song and exits. Each system's entry point calls this once the arguments are known.
[[noreturn]] void start();

namespace os {

/// A standard stream that a song writes to.
enum class Stream : uint8_t { Output = 1, Error = 2 };

/// How a write ended.
enum class WriteResult : uint8_t { Done, DiskFull, Failed };

/// Waits for standard input and reads at most `capacity` bytes, which must be 4 or more. Returns
/// their number, which is 0 once the input has ended, or nothing if it cannot be read.
std::optional<size_t> read(char *buffer, size_t capacity);

/// Writes all the bytes, going on after short writes and interrupts. If the stream is a pipe whose
/// reader has gone, the program ends without a message.
WriteResult write(Stream stream, const char *bytes, size_t size);

/// Whether the stream goes to a terminal.
bool isTerminal(Stream stream);

/// Every size given to the page functions is a positive multiple of this, the largest page or
/// allocation granule of any target.
inline constexpr size_t kPageSize = size_t{64} << 10;

/// Returns `size` bytes of zeros aligned to at least 16 bytes, or null when memory has run out.
void *mapPages(size_t size);

/// Gives back a whole block that `mapPages` or `remapPages` returned.
void unmapPages(void *pages, size_t size);

/// Grows a block, which may move; the new bytes are zero. Returns null, with the block untouched,
/// when memory has run out.
void *remapPages(void *pages, size_t oldSize, size_t newSize);

/// The number of the program's arguments, its own name not counted.
size_t argumentCount();

/// An argument as null-terminated bytes, which are UTF-8 if the caller passed valid text.
const char *argument(size_t index);

/// Code that runs on the large stack and ends by calling `exit`. The stack grows down, and below
/// `stackLimit` there is only room for the runtime to finish a call and report an error.
using StackBody = void (*)(uintptr_t stackLimit);

/// Calls `body` on a stack that is large enough for deep recursion and costs memory only as used.
[[noreturn]] void runOnLargeStack(StackBody body);

/// Is told of one call that is under way. `frame` is an address on the stack where it was made.
using CallVisitor = void (*)(void *context, uintptr_t returnAddress, uintptr_t frame);

/// Visits the calls whose frames lie below `top`, from the innermost out, as far as it can tell.
void walkStack(uintptr_t top, void *context, CallVisitor visit);

/// The table that has a return address if any does, or null.
const CallTable *callTableFor(uintptr_t returnAddress);

/// Ends the process at once.
[[noreturn]] void exit(int status);

} // namespace os
} // namespace rock::rt
