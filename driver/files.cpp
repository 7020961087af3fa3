#include "driver/files.h"

#include "driver/signals.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

namespace rock::driver {
namespace {

namespace fs = llvm::sys::fs;

/// Closing matters too: a network file system may report a full disk only then.
bool writeAndClose(int descriptor, llvm::StringRef bytes) {
  const bool written = writeAll(descriptor, bytes);
  return close(descriptor) == 0 && written;
}

bool append(const std::string &path, llvm::StringRef bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  return descriptor >= 0 && writeAndClose(descriptor, bytes);
}

/// For a file that cannot be replaced. The room is claimed first, so a full disk loses nothing.
bool overwriteFile(const std::string &path, llvm::StringRef bytes, mode_t mode) {
  const SignalsHeld held;
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  struct stat old{};
  if (descriptor < 0 || fstat(descriptor, &old) != 0)
    return false;
  const auto size = static_cast<off_t>(bytes.size());
  if (size > 0 && fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, size) != 0 && errno != EOPNOTSUPP)
    return false;
  fchmod(descriptor, old.st_mode | (mode & 0111));
  return ftruncate(descriptor, size) == 0 && writeAndClose(descriptor, bytes);
}

// LLVM's TempFile is no help here: it reads every '%' in the folder's name as a wildcard.
bool replaceFile(const std::string &destination, llvm::StringRef bytes, mode_t mode,
                 std::optional<gid_t> group = std::nullopt) {
  const SignalsHeld held;
  llvm::SmallString<256> draft = llvm::sys::path::parent_path(destination);
  llvm::sys::path::append(draft, ".rockstarc-XXXXXX");
  draft.c_str(); // Terminates the string for mkostemp.

  const int descriptor = mkostemp(draft.data(), O_CLOEXEC);
  if (descriptor < 0)
    return false;
  const bool hasGroup = !group || fchown(descriptor, /*owner=*/-1, *group) == 0;
  fchmod(descriptor, mode); // Some file systems have no modes, which is fine.
  if (writeAndClose(descriptor, bytes) && hasGroup &&
      rename(draft.c_str(), destination.c_str()) == 0)
    return true;
  const int cause = errno;
  unlink(draft.c_str());
  errno = cause;
  return false;
}

/// Whether replaceFile() has failed because the folder is read-only or sticky, or the file is
/// mounted on its own.
bool isPinned() { return errno == EACCES || errno == EPERM || errno == EROFS || errno == EBUSY; }

/// Where a path leads, whether or not a file is there.
struct Destination {
  std::string path;
  /// Whether it is a link in /proc, which stands for a file that some process has open.
  bool isOpenFile = false;
  /// The descriptor, if that process is this one.
  std::optional<int> descriptor = std::nullopt;
};

/// Fails, with the cause in errno, on a loop of links.
std::optional<Destination> followLinks(std::string path) {
  constexpr unsigned kMostLinks = 40;
  for (unsigned links = 0; links < kMostLinks; ++links) {
    std::array<char, PATH_MAX> target{};
    if (readlink(path.c_str(), target.data(), target.size() - 1) < 0)
      return Destination{path};
    const llvm::StringRef parent = llvm::sys::path::parent_path(path);
    const std::string folder = parent.empty() ? "." : parent.str();
    if (struct statfs system{};
        statfs(folder.c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC) {
      int descriptor = 0;
      const bool isOwn = fs::equivalent(folder, "/proc/self/fd") &&
                         !llvm::sys::path::filename(path).getAsInteger(10, descriptor);
      return Destination{path, true, isOwn ? std::optional(descriptor) : std::nullopt};
    }
    path = target.front() == '/' ? target.data() : folder + "/" + target.data();
  }
  errno = ELOOP;
  return std::nullopt;
}

bool writeTo(const Destination &destination, llvm::StringRef bytes, mode_t mode) {
  const std::string &path = destination.path;
  if (destination.descriptor)
    return writeAll(*destination.descriptor, bytes);
  const bool exists = fs::exists(path);
  if (destination.isOpenFile || (exists && !fs::is_regular_file(path)))
    return append(path, bytes);
  return replaceFile(path, bytes, mode) ||
         (exists && isPinned() && overwriteFile(path, bytes, mode));
}

bool rewrite(const std::string &path, llvm::StringRef bytes, const struct stat &old) {
  if (access(path.c_str(), W_OK) != 0)
    return false;
  // A new file would have neither the old one's other names, nor another user as its owner.
  if (old.st_nlink > 1 || old.st_uid != geteuid())
    return overwriteFile(path, bytes, 0);
  return replaceFile(path, bytes, old.st_mode & 07777, old.st_gid) ||
         (isPinned() && overwriteFile(path, bytes, 0));
}

} // namespace

llvm::Error systemError(const llvm::Twine &action) {
  return llvm::createStringError("cannot " + action + ": " + llvm::sys::StrError());
}

bool awaitInput(int milliseconds) {
  pollfd request{STDIN_FILENO, POLLIN, 0};
  return poll(&request, 1, milliseconds) > 0;
}

bool readInput(std::string &bytes, size_t most) {
  std::array<char, size_t{64} << 10> buffer;
  most = std::min(most, buffer.size());
  ssize_t count = read(STDIN_FILENO, buffer.data(), most);
  while (count < 0 && errno == EAGAIN && awaitInput(-1))
    count = read(STDIN_FILENO, buffer.data(), most);
  bytes.append(buffer.data(), std::max<ssize_t>(count, 0));
  return count > 0;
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
  const std::optional<Destination> destination = followLinks(path);
  if (destination && writeTo(*destination, bytes, (isExecutable ? 0777 : 0666) & ~fs::getUmask()))
    return llvm::Error::success();
  return systemError("write '" + llvm::Twine(path) + "'");
}

llvm::Error rewriteFile(const std::string &path, llvm::StringRef bytes) {
  const std::optional<Destination> destination = followLinks(path);
  struct stat old{};
  const bool exists = destination && stat(destination->path.c_str(), &old) == 0;
  if (exists && (destination->isOpenFile || !S_ISREG(old.st_mode)))
    return llvm::createStringError("cannot rewrite '" + llvm::Twine(path) +
                                   "': it is no regular file");
  return exists && rewrite(destination->path, bytes, old)
             ? llvm::Error::success()
             : systemError("rewrite '" + llvm::Twine(path) + "'");
}

llvm::Error checkOutputIsNotSong(const std::string &output, const std::string &song) {
  fs::file_status read, written;
  const std::error_code noSong =
      song == "-" ? fs::status(STDIN_FILENO, read) : fs::status(song, read);
  if (noSong || !fs::is_regular_file(read) || output == "-" || fs::status(output, written) ||
      !fs::equivalent(read, written))
    return llvm::Error::success();
  return llvm::createStringError("the output '" + output +
                                 "' would overwrite the song; choose another with -o");
}

ScratchFolder::~ScratchFolder() {
  for (const std::string &file : files_)
    unlink(file.c_str());
  if (!path_.empty())
    rmdir(path_.c_str());
  removeFolderOnSignal(nullptr);
}

llvm::Error ScratchFolder::create() {
  // LLVM would also heed TEMP and TMP, which may have come from Windows.
  const char *chosen = std::getenv("TMPDIR");
  // A bare container has no folder for temporary files.
  const char *usual = fs::exists(P_tmpdir) ? P_tmpdir : ".";
  llvm::SmallString<128> parent(chosen && *chosen ? chosen : usual);
  fs::make_absolute(parent);      // A linker could take a relative path for an option.
  if (parent.str().contains('%')) // lld would take it for a wildcard.
    parent = P_tmpdir;
  std::string path = (parent + "/rockstarc-XXXXXX").str();
  const SignalsHeld held;
  if (!mkdtemp(path.data()))
    return systemError("make a temporary folder in '" + parent + "'");
  path_ = std::move(path);
  removeFolderOnSignal(path_.c_str());
  return llvm::Error::success();
}

std::string ScratchFolder::file(llvm::StringRef name) {
  const std::string &path = files_.emplace_back(path_ + "/" + name.str());
  llvm::sys::RemoveFileOnSignal(path);
  return path;
}

} // namespace rock::driver
