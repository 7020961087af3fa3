#include "driver/lsp/song.h"

namespace rock::lsp {
namespace {

/// Text that is no song counts as an empty one with an error.
SourceFile sourceOf(llvm::StringRef text, Diagnostics &diagnostics) {
  // Decoding would drop a byte-order mark and move the line. A zero-width space is as wide.
  std::string bytes = text.consume_front("\uFEFF") ? "\u200B" + text.str() : text.str();
  // Nor may it take the text for UTF-16.
  std::ranges::replace(bytes, '\0', '\1');
  llvm::Expected<SourceFile> source = SourceFile::fromBytes("this document", bytes);
  if (source)
    return std::move(*source);
  diagnostics.error({}, llvm::toString(source.takeError()));
  return llvm::cantFail(SourceFile::fromBytes("", ""));
}

} // namespace

Song::Song(llvm::StringRef text, const Settings &settings, Encoding encoding)
    : diagnostics(settings.diagnostics), source(sourceOf(text, diagnostics)),
      positions(source, encoding), frontend(source, diagnostics) {
  if (frontend.parse(settings.edition))
    frontend.check();
}

const index::SongIndex &Song::index() {
  return index_ ? *index_ : index_.emplace(frontend.program(), frontend.resolution());
}

} // namespace rock::lsp
