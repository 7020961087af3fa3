#include "driver/formatting.h"

#include "driver/files.h"
#include "driver/options.h"
#include "frontend/frontend.h"
#include "frontend/syntax/source/song_bytes.h"
#include "frontend/tools/format/format.h"

#include <deque>

namespace rock::driver {
namespace {

class Formatter {
public:
  explicit Formatter(const Options &options) : options_(options), log_(options) {}

  Status run() {
    Status status = Status::Success;
    for (const std::string &path : options_.inputs)
      status = std::max(status, format(path));
    log_.finish();
    return status;
  }

private:
  struct Song {
    SourceFile source;
    Diagnostics diagnostics{{.ignoreWarnings = true, .disabled = {}}};
  };

  Status format(const std::string &path) {
    llvm::Expected<SongBytes> stored = readSongBytes(path);
    if (llvm::Error error =
            stored ? checkOutputIsNotSong(options_.output, path) : stored.takeError())
      return log_.add(std::move(error));
    llvm::Expected<SourceFile> source = SourceFile::fromBytes(stored->name, stored->bytes);
    if (!source)
      return log_.add(source.takeError());
    Song &song = songs_.emplace_back(Song{std::move(*source)});
    Frontend frontend(song.source, song.diagnostics);
    const bool isValid = frontend.parse(options_.edition);
    log_.add({song.source, song.diagnostics});
    return isValid ? log_.add(write(frontend, stored->bytes, path)) : Status::Failure;
  }

  llvm::Error write(const Frontend &song, llvm::StringRef bytes, const std::string &path) const {
    auto edits = format::indent(song.interpretation(), options_.edition);
    if (!edits)
      return edits.takeError();
    llvm::Expected<std::string> indented = format::editStored(bytes, song.source(), *edits);
    if (!indented)
      return indented.takeError();
    if (!options_.inPlace)
      return writeOutput(options_.output, *indented);
    return edits->empty() ? llvm::Error::success() : rewriteFile(path, *indented);
  }

  const Options &options_;
  Log log_;
  std::deque<Song> songs_; ///< For the log.
};

} // namespace

Status formatSongs(const Options &options) { return Formatter(options).run(); }

} // namespace rock::driver
