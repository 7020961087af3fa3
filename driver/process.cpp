#include "driver/process.h"

#include "driver/files.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"

#include <csignal>
#include <fcntl.h>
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

/// Under a limit on address space or on data, most of it is left for the heap.
size_t affordableStack() {
  rlimit space{RLIM_INFINITY, RLIM_INFINITY}, data = space;
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  return std::clamp<size_t>(std::min(space.rlim_cur, data.rlim_cur) / 8, kSmallestStack,
                            kLargestStack);
}

void *runWorkAndExit(void *work) {
  exitAtOnce((*static_cast<llvm::function_ref<Status()> *>(work))());
}

/// A file in memory that holds `bytes` and may be executed, or -1.
int openInMemory(llvm::StringRef bytes) {
  constexpr unsigned kExecutable = 0x10; // MFD_EXEC, which kernels before 6.3 refuse.
  int file = memfd_create("song", kExecutable);
  if (file < 0 && errno == EINVAL)
    file = memfd_create("song", 0);
  return file >= 0 && writeAll(file, bytes) ? file : -1;
}

/// The same on disk, where it has lost its name by the time that this returns.
llvm::Expected<int> openOnDisk(llvm::StringRef bytes) {
  ScratchFolder scratch;
  if (llvm::Error error = scratch.create())
    return error;
  const std::string path = scratch.file("song");
  if (llvm::Error error = writeOutput(path, bytes, /*isExecutable=*/true))
    return error;
  const int file = open(path.c_str(), O_RDONLY);
  if (file < 0)
    return systemError("run the song");
  return file;
}

/// Returns only on failure. The file stays open, since an emulator or valgrind opens it by name.
void execute(int file, char *const *words) {
  const int aside = fcntl(file, F_DUPFD, STDERR_FILENO + 1); // A standard stream may be closed.
  close(file);
  execve(("/proc/self/fd/" + std::to_string(aside)).c_str(), words, environ);
  fexecve(aside, words, environ);
}

} // namespace

void handleExhaustion() {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { outOfMemory(); });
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
        pthread_create(&thread, &attributes, runWorkAndExit, &work) == 0) {
      // Signals go to the thread that works: it must stand still while a handler removes its
      // files, and wake when it waits at the prompt.
      sigset_t all;
      sigfillset(&all);
      pthread_sigmask(SIG_BLOCK, &all, nullptr);
      pthread_join(thread, nullptr);
    }
  }
  outOfMemory();
}

llvm::Error becomeProgram(llvm::StringRef executable, const std::string &name,
                          llvm::ArrayRef<std::string> arguments) {
  std::vector<char *> words{const_cast<char *>(name.c_str())};
  for (const std::string &argument : arguments)
    words.push_back(const_cast<char *>(argument.c_str()));
  words.push_back(nullptr);

  if (const int file = openInMemory(executable); file >= 0)
    execute(file, words.data());
  // A system can forbid executing memory.
  llvm::Expected<int> file = openOnDisk(executable);
  if (!file)
    return file.takeError();
  execute(*file, words.data());
  return systemError("run the song");
}

} // namespace rock::driver
