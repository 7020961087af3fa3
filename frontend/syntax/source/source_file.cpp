#include "frontend/syntax/source/source_file.h"

#include "frontend/syntax/limits.h"
#include "frontend/syntax/source/decode.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"

#include <poll.h>

using llvm::StringRef;
namespace fs = llvm::sys::fs;

namespace rock {
namespace {

/// The interval, in bytes, at which characters are counted ahead of time.
constexpr uint32_t kChunkBytes = 256;

llvm::Error cannotRead(StringRef name, const llvm::Twine &cause) {
  return llvm::createStringError("cannot read '" + printable(name) + "': " + cause);
}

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
  auto closer = llvm::make_scope_exit([&] { (void)fs::closeFile(*file); });
  return readBounded(*file);
}

uint32_t countCharacters(StringRef text) {
  return text.size() - llvm::count_if(text, isContinuationByte);
}

} // namespace

llvm::Expected<SourceFile> SourceFile::load(StringRef path) {
  StringRef name = path == "-" ? "<stdin>" : path;
  llvm::Expected<std::string> bytes = readPath(path);
  if (!bytes)
    return cannotRead(name, llvm::toString(bytes.takeError()));
  return fromBytes(name, *bytes);
}

llvm::Expected<SourceFile> SourceFile::fromBytes(StringRef name, StringRef bytes) {
  if (bytes.size() > limits::kMaxSourceBytes)
    return cannotRead(name, "it is larger than the limit of " +
                                llvm::Twine(limits::kMaxSourceBytes >> 20) + " MiB");
  llvm::Expected<std::string> text = decodeText(bytes);
  if (!text)
    return cannotRead(name, llvm::toString(text.takeError()));
  return SourceFile(name.str(), std::move(*text));
}

SourceFile::SourceFile(std::string name, std::string decoded)
    : name_(std::move(name)), text_(std::move(decoded)), lineStarts_{0} {
  for (uint32_t offset = 0; offset < text_.size(); ++offset)
    if (text_[offset] == '\n')
      lineStarts_.push_back(offset + 1);
  for (uint32_t offset = 0, characters = 0; offset <= text_.size(); offset += kChunkBytes) {
    charactersBeforeChunk_.push_back(characters);
    characters += countCharacters(text().substr(offset, kChunkBytes));
  }
}

LineColumn SourceFile::lineColumn(SourceLocation location) const {
  uint32_t line = lineIndex(location);
  return {line + firstLine_,
          charactersBefore(location.offset) - charactersBefore(lineStarts_[line]) + 1};
}

SourceRange SourceFile::lineAround(SourceLocation location) const {
  uint32_t line = lineIndex(location);
  uint32_t end = line + 1 < lineStarts_.size() ? lineStarts_[line + 1] - 1 : text_.size();
  return {{lineStarts_[line]}, {end}};
}

uint32_t SourceFile::lineIndex(SourceLocation location) const {
  return llvm::upper_bound(lineStarts_, location.offset) - lineStarts_.begin() - 1;
}

uint32_t SourceFile::charactersBefore(uint32_t offset) const {
  uint32_t chunk = offset / kChunkBytes;
  return charactersBeforeChunk_[chunk] + countCharacters(text().slice(chunk * kChunkBytes, offset));
}

} // namespace rock
