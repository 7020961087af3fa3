// The frontend's one entry point: from a song's text to the RIR that codegen reads.
//
//   parse -> check -> lower -> optimize
//
// The steps are separate so that a driver can time each, and stop after any.

#pragma once

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/edition/edition.h"
#include "frontend/parse/parse.h"
#include "frontend/passes/pipeline.h"
#include "frontend/rir/rir.h"
#include "frontend/source/source_file.h"

#include "llvm/Support/raw_ostream.h"

#include <memory>

namespace rock {

namespace resolve {
struct Resolution;
}

/// Takes one song through the frontend. A step needs those before it to have succeeded.
class Frontend {
public:
  /// Both arguments must outlive the Frontend.
  Frontend(const SourceFile &source, Diagnostics &diagnostics);
  ~Frontend();

  /// Reads the song in the `requested` edition or, if that is null, in the one that fits it.
  /// Returns whether it has no syntax errors.
  bool parse(const Edition *requested);

  /// The edition in which the song was read. It is known even if parse() failed.
  const Edition &edition() const { return *song_.edition; }

  /// Why that edition was chosen, as in "it is valid Rockstar 1".
  llvm::StringRef editionReason() const { return song_.reason; }

  /// Prints the syntax tree. Needs parse().
  void printAst(llvm::raw_ostream &out) const;

  /// Resolves names and pronouns, and reports all remaining diagnostics. Returns whether the song
  /// has no errors, in which case no later step can fail.
  bool check();

  /// Prints the song as plain Rockstar. Needs check().
  void explain(llvm::raw_ostream &out) const;

  /// Translates the song to RIR in which nothing is known about types. Needs check().
  void lower();

  /// Runs the RIR passes, which codegen needs at every level. Needs lower().
  void optimize(const rir::PipelineOptions &options);

  /// The song's RIR. Needs lower().
  rir::Module &module() const { return *module_; }

private:
  const SourceFile &source_;
  Diagnostics &diagnostics_;
  ParsedSong song_;
  std::unique_ptr<resolve::Resolution> resolution_;
  std::unique_ptr<rir::Module> module_;
};

} // namespace rock
