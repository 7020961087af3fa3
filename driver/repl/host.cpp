#include "driver/repl/host.h"

#include "driver/files.h"
#include "driver/repl/interrupt.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

#include <csetjmp>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

namespace rock::driver::repl {
namespace {

/// Room for the frame that notices an overflow, and for the calls that report it.
constexpr size_t kStackSlack = size_t{1} << 20;

/// The state of the entry that is running.
struct Run {
  Input *input = nullptr;
  llvm::ArrayRef<LoadedEntry> entries;
  std::string unreadData;
  bool isLineOpen = false;
  Outcome outcome;
  std::jmp_buf end = {};
} run;

/// One line at a time, so that the runtime's buffer takes no entry.
ptrdiff_t readData(char *buffer, size_t capacity) {
  if (run.unreadData.empty())
    run.unreadData = run.input->readData().value_or("");
  if (isInterrupted())
    return -1;
  const size_t size = run.unreadData.copy(buffer, capacity);
  run.unreadData.erase(0, size);
  run.isLineOpen = run.isLineOpen && size == 0;
  return static_cast<ptrdiff_t>(size);
}

bool writeOutput(const char *bytes, size_t size) {
  run.isLineOpen = bytes[size - 1] != '\n';
  return writeAll(STDOUT_FILENO, {bytes, size});
}

/// Each entry lies after those before it.
const rt::CallTable *callTableFor(uintptr_t returnAddress) {
  const LoadedEntry *after = llvm::partition_point(run.entries, [&](const LoadedEntry &entry) {
    return reinterpret_cast<uintptr_t>(entry.code.start) < returnAddress;
  });
  return after == run.entries.begin() ? nullptr : after[-1].code.calls;
}

void *pagesOrNull(void *pages) { return pages == MAP_FAILED ? nullptr : pages; }

char *endOfStack() {
  pthread_attr_t attributes;
  void *end = nullptr;
  size_t size = 0;
  pthread_getattr_np(pthread_self(), &attributes);
  pthread_attr_getstack(&attributes, &end, &size);
  pthread_attr_destroy(&attributes);
  return static_cast<char *>(end);
}

/// Gives back the memory that an endless recursion has touched.
void releaseUnusedStack() {
  const auto *inUse = static_cast<char *>(__builtin_frame_address(0)) - kStackSlack;
  madvise(endOfStack(), llvm::alignDown(inUse - endOfStack(), kStackSlack), MADV_DONTNEED);
}

rt::Host makeHost() {
  return {
      .read = readData,
      .writeOutput = writeOutput,
      .writeError = [](const char *bytes, size_t size) { run.outcome.error.append(bytes, size); },
      .mapPages =
          [](size_t size) {
            return pagesOrNull(
                mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
          },
      .unmapPages = [](void *pages, size_t size) { munmap(pages, size); },
      .remapPages =
          [](void *pages, size_t oldSize, size_t newSize) {
            return pagesOrNull(mremap(pages, oldSize, newSize, MREMAP_MAYMOVE));
          },
      .callTableFor = callTableFor,
      .leave =
          [](rt::EntryEnd end) {
            run.outcome.end = end;
            std::longjmp(run.end, 1);
          },
      .stackLimit = reinterpret_cast<uintptr_t>(endOfStack() + kStackSlack),
      .isOutputTerminal = isatty(STDOUT_FILENO) != 0,
  };
}

} // namespace

Outcome runEntry(decltype(&rt::rock_run_entry) runtime, llvm::ArrayRef<LoadedEntry> entries,
                 Input &input) {
  static const rt::Host host = makeHost();
  run = {};
  run.input = &input;
  run.entries = entries;
  if (setjmp(run.end) == 0)
    runtime(&host, reinterpret_cast<void (*)()>(entries.back().code.start));
  if (run.outcome.end == rt::EntryEnd::Failed)
    releaseUnusedStack();
  // The next prompt would overwrite an unfinished line, and the terminal has echoed ^C on one.
  if (input.isInteractive() && host.isOutputTerminal && (run.isLineOpen || isInterrupted()))
    writeAll(STDOUT_FILENO, "\n");
  return std::move(run.outcome);
}

} // namespace rock::driver::repl
