// The system layer for macOS, over libSystem. Whatever it imports is listed in libSystem.tbd.

#include "runtime/os/common.h"
#include "runtime/os/frame_pointers.h"

namespace rock::rt::os {
namespace darwin {

constexpr int kEintr = 4, kEnospc = 28, kEpipe = 32, kEagain = 35, kEdquot = 69;
constexpr int kProtReadWrite = 3, kMapPrivateAnonymous = 0x1002;
constexpr short kPollIn = 1, kPollOut = 4;

struct PollRequest {
  int descriptor;
  short wanted, happened;
};

struct ThreadAttributes {
  long opaque[8];
};

extern "C" {
int *__error();
[[noreturn]] void _exit(int status);
long read(int descriptor, void *buffer, size_t capacity);
long write(int descriptor, const void *bytes, size_t size);
int poll(PollRequest *requests, unsigned count, int milliseconds);
int isatty(int descriptor);
void *mmap(void *address, size_t size, int protection, int flags, int descriptor, int64_t offset);
int munmap(void *address, size_t size);
int pthread_attr_init(ThreadAttributes *attributes);
int pthread_attr_setstacksize(ThreadAttributes *attributes, size_t size);
int pthread_create(void **thread, const ThreadAttributes *attributes, void *(*routine)(void *),
                   void *argument);
int pthread_join(void *thread, void **result);
}

} // namespace darwin

namespace {

Transfer transferFrom(long result, darwin::PollRequest readiness) {
  if (result >= 0)
    return {Outcome::Moved, static_cast<size_t>(result)};
  const int error = *darwin::__error();
  if (error == darwin::kEagain)
    darwin::poll(&readiness, 1, -1);
  if (error == darwin::kEagain || error == darwin::kEintr)
    return {Outcome::TryAgain};
  if (error == darwin::kEnospc || error == darwin::kEdquot)
    return {Outcome::DiskFull};
  return {error == darwin::kEpipe ? Outcome::PipeClosed : Outcome::Failed};
}

/// libSystem refuses to move more than INT_MAX bytes at once.
size_t oneTransfer(size_t size) { return size < INT32_MAX ? size : INT32_MAX; }

} // namespace

Transfer readOnce(char *buffer, size_t capacity) {
  return transferFrom(darwin::read(0, buffer, oneTransfer(capacity)), {0, darwin::kPollIn, 0});
}

Transfer writeOnce(Stream stream, const char *bytes, size_t size) {
  const int descriptor = static_cast<int>(stream);
  return transferFrom(darwin::write(descriptor, bytes, oneTransfer(size)),
                      {descriptor, darwin::kPollOut, 0});
}

bool isTerminal(Stream stream) { return darwin::isatty(static_cast<int>(stream)) != 0; }

void *mapPages(size_t size) {
  void *pages =
      darwin::mmap(nullptr, size, darwin::kProtReadWrite, darwin::kMapPrivateAnonymous, -1, 0);
  return reinterpret_cast<intptr_t>(pages) == -1 ? nullptr : pages;
}

void unmapPages(void *pages, size_t size) { darwin::munmap(pages, size); }

void *remapPages(void *pages, size_t oldSize, size_t newSize) {
  return copyToLargerBlock(pages, oldSize, newSize);
}

void runOnLargeStack(StackBody body) {
  darwin::ThreadAttributes attributes;
  darwin::pthread_attr_init(&attributes);
  for (SongThread song{body}; song.stackSize >= kSmallestStack; song.stackSize /= 2) {
    void *thread = nullptr;
    if (darwin::pthread_attr_setstacksize(&attributes, song.stackSize) == 0 &&
        darwin::pthread_create(&thread, &attributes, SongThread::run<void *>, &song) == 0)
      darwin::pthread_join(thread, nullptr);
  }
  failToStart();
}

void walkStack(uintptr_t top, void *context, CallVisitor visit) {
  followFramePointers(top, context, visit);
}

void exit(int status) { darwin::_exit(status); }

} // namespace rock::rt::os

extern "C" int main(int argc, char **argv) {
  rock::rt::os::setCommandLine(argc, argv);
  rock::rt::start();
}
