// `--emit=html`: one file that shows a song beside what it became, and plays it.
//
// The files beside this one are the page. All that comes from the song reaches it as JSON, which
// its script puts into the document as text, so nothing in a song can be markup.

#pragma once

#include "driver/back_end.h"
#include "frontend/frontend.h"

namespace rock::driver {

/// A song that has been through the frontend and LLVM's passes.
struct PageSong {
  const Options &options;
  const SourceFile &source;
  const Frontend &frontend;
  BackEnd &backEnd;
  const Diagnostics &diagnostics;
};

/// The song as a page must name it. That is made to be passed on, so it does not tell the folder.
llvm::Expected<SourceFile> withoutFolder(const SourceFile &source);

llvm::Expected<std::string> makePage(const PageSong &song, PhaseTimer &timer);

} // namespace rock::driver
