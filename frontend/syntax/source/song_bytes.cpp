#include "frontend/syntax/source/song_bytes.h"

#include "frontend/syntax/limits.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/Support/FileSystem.h"

#include <poll.h>

using llvm::StringRef;
namespace fs = llvm::sys::fs;

namespace rock {
namespace {

/// Reads to the end, or to just past the size limit: the input may be endless.
llvm::Expected<std::string> readBounded(fs::file_t file) {
  std::string bytes;
  std::vector<char> buffer(64 << 10);
  while (bytes.size() <= limits::kMaxSourceBytes) {
    llvm::Expected<size_t> count = fs::readNativeFile(file, buffer);
    if (!count) {
      const std::error_code cause = llvm::errorToErrorCode(count.takeError());
      if (cause != std::errc::resource_unavailable_try_again)
        return llvm::errorCodeToError(cause);
      pollfd request{file, POLLIN, 0};
      poll(&request, 1, -1);
      continue;
    }
    if (*count == 0)
      break;
    bytes.append(buffer.data(), *count);
  }
  return bytes;
}

llvm::Expected<std::string> readPath(StringRef path) {
  if (path == "-")
    return readBounded(fs::getStdinHandle());
  if (fs::is_directory(path))
    return llvm::createStringError("it is a folder, not a song");
  llvm::Expected<fs::file_t> file = fs::openNativeFileForRead(path);
  if (!file)
    return file.takeError();
  llvm::Expected<std::string> bytes = readBounded(*file);
  (void)fs::closeFile(*file);
  return bytes;
}

} // namespace

llvm::Expected<SongBytes> readSongBytes(StringRef path) {
  const StringRef name = path == "-" ? "<stdin>" : path;
  llvm::Expected<std::string> bytes = readPath(path);
  if (!bytes)
    return cannotRead(name, llvm::toString(bytes.takeError()));
  return SongBytes{name.str(), std::move(*bytes)};
}

llvm::Error cannotRead(StringRef name, const llvm::Twine &cause) {
  return llvm::createStringError("cannot read '" + printable(name) + "': " + cause);
}

} // namespace rock
