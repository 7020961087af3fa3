#include "runtime/os/common.h"

#include "runtime/report/source.h"

namespace rock::rt::os {
namespace {

size_t commandWordCount;
const char *const *commandWords;

} // namespace

std::optional<size_t> read(char *buffer, size_t capacity) {
  Transfer transfer = readOnce(buffer, capacity);
  while (transfer.outcome == Outcome::TryAgain)
    transfer = readOnce(buffer, capacity);
  return transfer.outcome == Outcome::Failed ? std::nullopt : std::optional(transfer.size);
}

WriteResult write(Stream stream, const char *bytes, size_t size) {
  while (size > 0) {
    const Transfer transfer = writeOnce(stream, bytes, size);
    if (transfer.outcome == Outcome::PipeClosed)
      exit(stream == Stream::Error ? 1 : 0);
    if (transfer.outcome == Outcome::DiskFull)
      return WriteResult::DiskFull;
    if (transfer.outcome != Outcome::TryAgain && transfer.size == 0)
      return WriteResult::Failed;
    bytes += transfer.size;
    size -= transfer.size;
  }
  return WriteResult::Done;
}

void setCommandLine(size_t wordCount, const char *const *words) {
  commandWordCount = wordCount;
  commandWords = words;
}

size_t argumentCount() { return commandWordCount > 0 ? commandWordCount - 1 : 0; }

const char *argument(size_t index) { return commandWords[index + 1]; }

void *copyToLargerBlock(void *pages, size_t oldSize, size_t newSize) {
  void *larger = mapPages(newSize);
  if (larger) {
    __builtin_memcpy(larger, pages, oldSize);
    unmapPages(pages, oldSize);
  }
  return larger;
}

const CallTable *callTableFor(uintptr_t /*returnAddress*/) { return rock_source.calls; }

void failToStart() {
  static constexpr char kMessage[] = "error: out of memory\n";
  write(Stream::Error, kMessage, sizeof kMessage - 1);
  exit(1);
}

void *mapStartupBlock(size_t size) {
  void *block = mapPages((size + kPageSize - 1) / kPageSize * kPageSize);
  if (!block)
    failToStart();
  return block;
}

} // namespace rock::rt::os
