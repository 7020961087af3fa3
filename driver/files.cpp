#include "driver/files.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace rock::driver {
namespace {

namespace fs = llvm::sys::fs;

/// Closing matters too: a network file system may report a full disk only then.
bool writeAndClose(int descriptor, llvm::StringRef bytes) {
  const bool written = writeAll(descriptor, bytes);
  return close(descriptor) == 0 && written;
}

bool writeInPlace(const std::string &path, llvm::StringRef bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  return descriptor >= 0 && writeAndClose(descriptor, bytes);
}

// LLVM's TempFile is no help here: it reads every '%' in the folder's name as a wildcard.
bool replaceFile(const std::string &path, llvm::StringRef bytes, mode_t mode) {
  // A symbolic link keeps pointing at the new file.
  llvm::SmallString<256> destination;
  if (fs::real_path(path, destination))
    destination = path;
  llvm::SmallString<256> draft = llvm::sys::path::parent_path(destination);
  llvm::sys::path::append(draft, ".rockstarc-XXXXXX");
  draft.c_str(); // Terminates the string for mkostemp.

  const int descriptor = mkostemp(draft.data(), O_CLOEXEC);
  if (descriptor < 0)
    return false;
  llvm::sys::RemoveFileOnSignal(draft);
  fchmod(descriptor, mode & ~fs::getUmask()); // Some file systems have no modes, which is fine.
  if (writeAndClose(descriptor, bytes) && rename(draft.c_str(), destination.c_str()) == 0)
    return true;
  const int cause = errno;
  unlink(draft.c_str());
  errno = cause;
  return false;
}

} // namespace

llvm::Error systemError(const llvm::Twine &action) {
  return llvm::createStringError("cannot " + action + ": " + llvm::sys::StrError());
}

bool writeAll(int descriptor, llvm::StringRef bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes = bytes.drop_front(count);
    } else if (errno == EAGAIN) {
      pollfd request{descriptor, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

llvm::Error writeOutput(const std::string &path, llvm::StringRef bytes, bool isExecutable) {
  if (path == "-" || path == "/dev/stdout")
    return writeAll(STDOUT_FILENO, bytes) ? llvm::Error::success()
                                          : systemError("write to standard output");
  const bool isSpecial = fs::exists(path) && !fs::is_regular_file(path);
  if (isSpecial ? writeInPlace(path, bytes) : replaceFile(path, bytes, isExecutable ? 0777 : 0666))
    return llvm::Error::success();
  return systemError("write '" + llvm::Twine(path) + "'");
}

ScratchFolder::~ScratchFolder() {
  for (const std::string &file : files_)
    unlink(file.c_str());
  if (!path_.empty())
    rmdir(path_.c_str());
}

llvm::Error ScratchFolder::create() {
  llvm::SmallString<128> parent;
  llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, parent);
  fs::make_absolute(parent);      // A linker could take a relative path for an option.
  if (parent.str().contains('%')) // lld would take it for a wildcard.
    parent = P_tmpdir;
  std::string path = (parent + "/rockstarc-XXXXXX").str();
  if (!mkdtemp(path.data()))
    return systemError("make a temporary folder in '" + parent + "'");
  path_ = std::move(path);
  return llvm::Error::success();
}

std::string ScratchFolder::file(llvm::StringRef name) {
  const std::string &path = files_.emplace_back(path_ + "/" + name.str());
  llvm::sys::RemoveFileOnSignal(path);
  return path;
}

} // namespace rock::driver
