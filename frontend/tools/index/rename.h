#pragma once

#include "frontend/check/interpretation.h"
#include "frontend/tools/index/song_index.h"

namespace rock::index {

/// The edits that give `symbol` a new name. They are tried first, by reading the song again as
/// `requested` asks: if it would then mean anything else, the error says why.
llvm::Expected<std::vector<FixIt>> rename(const Interpretation &song, const SongIndex &index,
                                          const Symbol &symbol, llvm::StringRef newName,
                                          const Edition *requested);

} // namespace rock::index
