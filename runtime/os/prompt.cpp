// The system layer for the prompt, where each entry starts and exits as a song does, and the heap
// lives on.

#include "runtime/os/prompt.h"

#include "runtime/abi.h"
#include "runtime/array/containers.h"
#include "runtime/os/frame_pointers.h"

namespace rock::rt {
namespace {

const Host *promptHost;
void (*runningEntry)();

} // namespace

void rock_run_entry(const Host *host, void (*entry)()) {
  promptHost = host;
  runningEntry = entry;
  start();
}

ROCK_CALL void rock_main() {
  runningEntry();
  runningEntry = nullptr;
}

namespace os {

std::optional<size_t> read(char *buffer, size_t capacity) {
  const ptrdiff_t count = promptHost->read(buffer, capacity);
  return count < 0 ? std::nullopt : std::optional(static_cast<size_t>(count));
}

WriteResult write(Stream stream, const char *bytes, size_t size) {
  if (stream == Stream::Output)
    return promptHost->writeOutput(bytes, size) ? WriteResult::Done : WriteResult::Failed;
  promptHost->writeError(bytes, size);
  return WriteResult::Done;
}

bool isTerminal(Stream stream) { return stream == Stream::Output && promptHost->isOutputTerminal; }

void *mapPages(size_t size) { return promptHost->mapPages(size); }

void unmapPages(void *pages, size_t size) { promptHost->unmapPages(pages, size); }

void *remapPages(void *pages, size_t oldSize, size_t newSize) {
  return promptHost->remapPages(pages, oldSize, newSize);
}

size_t argumentCount() { return 0; }

const char *argument(size_t /*index*/) { return nullptr; }

void runOnLargeStack(StackBody body) {
  body(promptHost->stackLimit);
  __builtin_unreachable();
}

const CallTable *callTableFor(uintptr_t returnAddress) {
  return promptHost->callTableFor(returnAddress);
}

void walkStack(uintptr_t top, void *context, CallVisitor visit) {
  followFramePointers(top, context, visit);
}

void exit(int status) {
  if (status != 0)
    abandonWalks();
  promptHost->leave(status != 0    ? EntryEnd::Failed
                    : runningEntry ? EntryEnd::Exited
                                   : EntryEnd::Finished);
  __builtin_unreachable();
}

} // namespace os
} // namespace rock::rt
