#include "frontend/syntax/source/source_file.h"

#include "frontend/syntax/limits.h"
#include "frontend/syntax/source/decode.h"
#include "frontend/syntax/source/song_bytes.h"
#include "frontend/syntax/source/unicode.h"

#include "llvm/ADT/STLExtras.h"

using llvm::StringRef;

namespace rock {
namespace {

/// The interval, in bytes, at which characters are counted ahead of time.
constexpr uint32_t kChunkBytes = 256;

uint32_t countCharacters(StringRef text) {
  return text.size() - llvm::count_if(text, isContinuationByte);
}

} // namespace

llvm::Expected<SourceFile> SourceFile::load(StringRef path) {
  llvm::Expected<SongBytes> song = readSongBytes(path);
  if (!song)
    return song.takeError();
  return fromBytes(song->name, song->bytes);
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
