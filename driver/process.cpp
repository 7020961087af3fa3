#include "driver/process.h"

#include "driver/files.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"

#include <csignal>
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if LLVM_ADDRESS_SANITIZER_BUILD
// Our copy of LLVM's bump allocator poisons memory that lld's uninstrumented copy then hands out.
extern "C" const char *__asan_default_options() { return "allow_user_poisoning=0"; }
#endif

namespace rock::driver {
namespace {

constexpr size_t kLargestStack = size_t{512} << 20;
constexpr size_t kSmallestStack = size_t{8} << 20;

[[noreturn]] void exitAtOnce(Status status) {
#if LLVM_ADDRESS_SANITIZER_BUILD
  std::exit(static_cast<int>(status)); // The leak check runs at exit.
#else
  _exit(static_cast<int>(status));
#endif
}

[[noreturn]] void outOfMemory() {
  writeAll(STDERR_FILENO, "rockstarc: error: out of memory\n");
  llvm::sys::RunInterruptHandlers();
  exitAtOnce(Status::Failure);
}

/// Under a limit on address space, most of it is left for the heap.
size_t affordableStack() {
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &limit);
  return std::clamp<size_t>(limit.rlim_cur / 8, kSmallestStack, kLargestStack);
}

void *runWorkAndExit(void *work) {
  exitAtOnce((*static_cast<llvm::function_ref<Status()> *>(work))());
}

} // namespace

void handleExhaustion() {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { outOfMemory(); });
  // The write then fails with EFBIG. Unlike SIG_IGN, a handler is not passed on to a song.
  std::signal(SIGXFSZ, [](int) {});
}

void runOnDeepStackAndExit(llvm::function_ref<Status()> work) {
#ifdef M_ARENA_MAX
  // A second thread would get a heap of its own, which grows a page and a system call at a time.
  mallopt(M_ARENA_MAX, 1);
#endif
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  for (size_t size = affordableStack(); size >= kSmallestStack; size /= 2) {
    pthread_t thread;
    if (pthread_attr_setstacksize(&attributes, size) == 0 &&
        pthread_create(&thread, &attributes, runWorkAndExit, &work) == 0)
      pthread_join(thread, nullptr);
  }
  outOfMemory();
}

llvm::Error becomeProgram(llvm::StringRef executable, const std::string &name,
                          llvm::ArrayRef<std::string> arguments) {
  std::vector<char *> words{const_cast<char *>(name.c_str())};
  for (const std::string &argument : arguments)
    words.push_back(const_cast<char *>(argument.c_str()));
  words.push_back(nullptr);

  const int file = memfd_create("song", MFD_CLOEXEC);
  if (file >= 0 && writeAll(file, executable))
    fexecve(file, words.data(), environ);
  return systemError("run the song");
}

} // namespace rock::driver
