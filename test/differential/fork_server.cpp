// Preloaded into rockstarc, this makes one process serve many compilations. Loading LLVM takes
// longer than compiling a small song, so it is done once, and each request runs in a fork.
//
// A request is a line of words with tabs between them: a folder to work in, then the arguments. The
// messages go to the file `messages` there. The reply is a line with the status from waitpid.
//
// Half of the time of a new fork goes on page faults and on LLVM's first use of each table. So a
// fork that has made an object file takes the next request too. One that has linked must end, since
// lld can run only once in a process.

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace {

using Main = int (*)(int, char **, char **);

constexpr rlim_t kCpuSeconds = 60;

/// The compiler frees nothing at its end, so a fork grows with each request.
constexpr int kRequestsPerFork = 100;

Main compilerMain;
char *compilerPath;
int replies;
/// How many more requests this process may take. The server itself takes none.
int requestsLeft = 0;

/// Reads without a buffer, which a fork would inherit. Only one request is under way at a time.
std::optional<std::string> readRequest() {
  std::string request;
  while (!request.ends_with('\n')) {
    char bytes[1024];
    const ssize_t size = read(STDIN_FILENO, bytes, sizeof(bytes));
    if (size <= 0)
      return std::nullopt;
    request.append(bytes, size);
  }
  request.pop_back();
  return request;
}

void reply(int status) { dprintf(replies, "%d\n", status); }

int compile(const std::string &request) {
  std::istringstream line(request);
  std::vector<std::string> words;
  for (std::string word; std::getline(line, word, '\t');)
    words.push_back(word);
  if (words.empty() || chdir(words.front().c_str()) != 0)
    return 2;
  requestsLeft = std::ranges::count(words, "-c") > 0 ? requestsLeft - 1 : 0;
  const int messages = open("messages", O_WRONLY | O_CREAT | O_TRUNC, 0600);
  dup2(messages, STDOUT_FILENO);
  dup2(messages, STDERR_FILENO);
  close(messages);

  std::vector<char *> arguments{compilerPath};
  for (size_t index = 1; index < words.size(); ++index)
    arguments.push_back(words[index].data());
  arguments.push_back(nullptr);
  return compilerMain(static_cast<int>(words.size()), arguments.data(), environ);
}

/// A fork must fault in each page of a mapped file again, but inherits anonymous huge pages. So
/// this replaces a library's read-only segments by such copies.
int copyToHugePages(dl_phdr_info *library, size_t /*size*/, void * /*data*/) {
  constexpr uintptr_t kHugePage = 2 << 20;
  const auto roundDown = [](uintptr_t address) { return address & ~(kHugePage - 1); };
  for (const ElfW(Phdr) & segment : std::span(library->dlpi_phdr, library->dlpi_phnum)) {
    const uintptr_t start = library->dlpi_addr + segment.p_vaddr;
    const uintptr_t begin = roundDown(start + kHugePage - 1);
    const uintptr_t end = roundDown(start + segment.p_filesz);
    if (segment.p_type != PT_LOAD || (segment.p_flags & PF_W) || begin >= end)
      continue;
    const size_t size = end - begin;
    void *room =
        mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED)
      continue;
    auto *copy = reinterpret_cast<void *>(roundDown(reinterpret_cast<uintptr_t>(room) + kHugePage));
    madvise(copy, size, MADV_HUGEPAGE);
    std::memcpy(copy, reinterpret_cast<void *>(begin), size);
    if (mprotect(copy, size, PROT_READ | PROT_EXEC) == 0)
      mremap(copy, size, size, MREMAP_MAYMOVE | MREMAP_FIXED, begin);
  }
  return 0;
}

int serve(int /*count*/, char **arguments, char ** /*environment*/) {
  compilerPath = arguments[0];
  replies = dup(STDOUT_FILENO);
  dl_iterate_phdr(copyToHugePages, nullptr);
  while (const std::optional<std::string> request = readRequest()) {
    const pid_t child = fork();
    if (child == 0) {
      const rlimit limit{kCpuSeconds, kCpuSeconds};
      setrlimit(RLIMIT_CPU, &limit);
      requestsLeft = kRequestsPerFork;
      _exit(compile(*request));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child)
      return 1;
    reply(status);
  }
  return 0;
}

} // namespace

/// Replaces llvm::sys::PrintStackTraceOnErrorSignal, which aborts once a process has called it a
/// few times. A crash still shows in the status.
void printNoStackTrace() asm("_ZN4llvm3sys28PrintStackTraceOnErrorSignalENS_9StringRefEb");
void printNoStackTrace() {}

/// rockstarc ends here, on a thread of its own, and never returns from `main`.
extern "C" void _exit(int status) {
  if (status == 0 && requestsLeft > 0) {
    reply(0);
    if (const std::optional<std::string> request = readRequest())
      status = compile(*request);
  }
  syscall(SYS_exit_group, status);
  __builtin_unreachable();
}

/// The C library calls `main` from here.
extern "C" int __libc_start_main(Main main, int count, char **arguments, Main init, void (*fini)(),
                                 void (*loaderFini)(), void *stackEnd) {
  compilerMain = main;
  const auto next =
      reinterpret_cast<decltype(&__libc_start_main)>(dlsym(RTLD_NEXT, "__libc_start_main"));
  return next(serve, count, arguments, init, fini, loaderFini, stackEnd);
}
