// Preloaded into rockstarc, this makes one process serve many compilations. Loading LLVM takes
// longer than compiling a small song, so it is done once, and each request runs in a fork.
//
// A request is a line of words with tabs between them: a folder to work in, then the arguments. The
// messages go to the file `messages` there. The reply is a line with the status from waitpid.

#include <cstdio>
#include <cstring>
#include <dlfcn.h>
#include <fcntl.h>
#include <iostream>
#include <link.h>
#include <span>
#include <sstream>
#include <string>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace {

using Main = int (*)(int, char **, char **);

constexpr rlim_t kCpuSeconds = 60;

Main compilerMain;

int compile(char *program, const std::string &request) {
  std::istringstream line(request);
  std::vector<std::string> words;
  for (std::string word; std::getline(line, word, '\t');)
    words.push_back(word);
  if (words.empty() || chdir(words.front().c_str()) != 0)
    return 2;
  const int messages = open("messages", O_WRONLY | O_CREAT | O_TRUNC, 0600);
  dup2(messages, STDOUT_FILENO);
  dup2(messages, STDERR_FILENO);
  const rlimit limit{kCpuSeconds, kCpuSeconds};
  setrlimit(RLIMIT_CPU, &limit);

  std::vector<char *> arguments{program};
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
  dl_iterate_phdr(copyToHugePages, nullptr);
  for (std::string request; std::getline(std::cin, request);) {
    const pid_t child = fork();
    if (child == 0)
      _exit(compile(arguments[0], request));
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child)
      return 1;
    std::cout << status << std::endl;
  }
  return 0;
}

} // namespace

/// The C library calls `main` from here.
extern "C" int __libc_start_main(Main main, int count, char **arguments, Main init, void (*fini)(),
                                 void (*loaderFini)(), void *stackEnd) {
  compilerMain = main;
  const auto next =
      reinterpret_cast<decltype(&__libc_start_main)>(dlsym(RTLD_NEXT, "__libc_start_main"));
  return next(serve, count, arguments, init, fini, loaderFini, stackEnd);
}
