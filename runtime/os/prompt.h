// The contract between rockstarc's prompt and the runtime that it loads into its own process.

#pragma once

#include <stddef.h>
#include <stdint.h>

namespace rock::rt {

struct CallTable;

/// How the run of one entry has ended.
enum class EntryEnd : uint8_t {
  Finished,
  Exited, ///< It has run a statement that ends a song.
  Failed, ///< Its message has gone to `writeError`.
};

/// What the prompt supplies in place of an operating system. os.h explains each.
struct Host {
  ptrdiff_t (*read)(char *buffer, size_t capacity); ///< Negative for a failure.
  bool (*writeOutput)(const char *bytes, size_t size);
  void (*writeError)(const char *bytes, size_t size);
  void *(*mapPages)(size_t size);
  void (*unmapPages)(void *pages, size_t size);
  void *(*remapPages)(void *pages, size_t oldSize, size_t newSize);
  const CallTable *(*callTableFor)(uintptr_t returnAddress);
  void (*leave)(EntryEnd end); ///< Does not return.
  uintptr_t stackLimit;
  bool isOutputTerminal;
};

/// Runs the rock_main of one entry, and ends in `host->leave`.
extern "C" [[noreturn]] void rock_run_entry(const Host *host, void (*entry)());

} // namespace rock::rt
