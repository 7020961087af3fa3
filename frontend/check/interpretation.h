// A song as one edition understands it. The choice of an edition compares several, and the rest of
// the frontend goes on with one.

#pragma once

#include "frontend/check/typing/song_types.h"
#include "frontend/lower/resolve/resolution.h"
#include "frontend/syntax/parse/reading.h"
#include "frontend/syntax/source/source_file.h"

namespace rock {

/// It is parsed at once. Names and types are worked out when they are first asked for.
class Interpretation {
public:
  Interpretation(const SourceFile &source, const Edition &edition,
                 const ast::PromptContext *prompt = nullptr)
      : source(source), edition(edition), reading(parse::read(source.text(), edition, prompt)) {}

  const SourceFile &source;
  const Edition &edition;
  parse::Reading reading;

  const ast::Program &program() const { return *reading.program; }

  const resolve::Resolution &resolution();
  /// What resolving has to say, under the default options.
  const Diagnostics &resolutionDiagnostics();

  /// Null if resolving found an error, and at the prompt, where no entry is the whole song.
  const SongTypes *types();

  /// Gives up the RIR from which the types came, if they have been asked for.
  std::unique_ptr<rir::Module> takeTypedModule() { return std::move(module_); }

private:
  std::unique_ptr<resolve::Resolution> resolution_;
  Diagnostics resolutionDiagnostics_;
  std::unique_ptr<rir::Module> module_;
  std::optional<SongTypes> types_;
};

} // namespace rock
