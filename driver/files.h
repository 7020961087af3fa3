// Reading standard input, and writing files so that a failure leaves nothing behind and says why.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace rock::driver {

/// An error that reads "cannot <action>: <what errno says>".
llvm::Error systemError(const llvm::Twine &action);

/// Whether standard input has bytes, or has ended, within this time. -1 waits without limit.
bool awaitInput(int milliseconds);

/// Waits for standard input, and appends what has come, up to `most` bytes. Returns false at its
/// end, on failure, and after a signal.
bool readInput(std::string &bytes, size_t most = SIZE_MAX);

/// Writes all of `bytes` to a descriptor. On failure, returns false and leaves the cause in errno.
bool writeAll(int descriptor, llvm::StringRef bytes);

/// Replaces the file that `path` leads to in one step, or leaves it as it was. "-" is standard
/// output. It, other open files, devices, pipes, and a file that its folder does not let go of are
/// written in place.
llvm::Error writeOutput(const std::string &path, llvm::StringRef bytes, bool isExecutable = false);

/// Gives a regular file new contents, or leaves it as it was. It keeps its owner, mode and links.
llvm::Error rewriteFile(const std::string &path, llvm::StringRef bytes);

/// Fails if `output` leads to the file that is read as `song`. Either may be "-".
llvm::Error checkOutputIsNotSong(const std::string &output, const std::string &song);

/// A private temporary folder, removed with its files on destruction or at a signal. There is one
/// at a time.
class ScratchFolder {
public:
  ScratchFolder() = default;
  ScratchFolder(const ScratchFolder &) = delete;
  ScratchFolder &operator=(const ScratchFolder &) = delete;
  ~ScratchFolder();

  /// Makes the folder. Call this first.
  llvm::Error create();

  /// The path for a file called `name` in the folder.
  std::string file(llvm::StringRef name);

private:
  std::string path_;
  std::vector<std::string> files_;
};

} // namespace rock::driver
