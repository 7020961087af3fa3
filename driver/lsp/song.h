#pragma once

#include "driver/lsp/positions.h"
#include "driver/lsp/serve.h"
#include "frontend/frontend.h"
#include "frontend/tools/index/song_index.h"

namespace rock::lsp {

/// What the frontend makes of one version of a document, however broken that is.
class Song {
public:
  Song(llvm::StringRef text, const Settings &settings, Encoding encoding);

  const index::SongIndex &index();

  Diagnostics diagnostics;
  const SourceFile source;
  const Positions positions;
  Frontend frontend;

private:
  std::optional<index::SongIndex> index_;
};

} // namespace rock::lsp
