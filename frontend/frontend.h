// The frontend's one entry point: from a song's text to the RIR that codegen reads.
//
//   parse -> check -> lower -> optimize          or          readRir -> optimizeRir
//
// The steps are separate so that a driver can time each, and stop after any.

#pragma once

#include "frontend/optimiser/pipeline.h"
#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/source/source_file.h"
#include "frontend/tools/highlight/highlight.h"

namespace rock {

class Interpretation;
class SongTypes;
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

  /// The same for one entry at the prompt. Only -O0 suits its RIR, as the passes assume that they
  /// see the whole song.
  bool parseEntry(const Edition &edition, const ast::PromptContext &prompt);

  // These need parse(), and work even if that has failed.
  const SourceFile &source() const { return source_; }
  const Interpretation &interpretation() const { return *song_; }
  const Edition &edition() const;
  const ast::Program &program() const;
  const resolve::Resolution &resolution() const;
  /// Null where there are none to be had. Not for use after lower().
  const SongTypes *types() const;

  /// Why that edition was chosen, as in "it is valid Rockstar 1".
  llvm::StringRef editionReason() const { return editionReason_; }

  /// Prints the syntax tree. Needs parse().
  void printAst(llvm::raw_ostream &out) const;

  /// Resolves names and pronouns, and reports all remaining diagnostics. Returns whether the song
  /// has no errors, in which case no later step can fail.
  bool check();

  /// Prints the song as plain Rockstar. `onLine` hears where each line comes from. Needs check().
  void explain(llvm::raw_ostream &out,
               llvm::function_ref<void(SourceLocation)> onLine = nullptr) const;

  /// The parts of the song's text, for colouring. Needs parse().
  std::vector<Highlight> highlight() const;

  /// Translates the song to RIR for these options. Where they allow, that is the RIR whose types
  /// check() has already inferred. Needs check().
  void lower(const rir::PipelineOptions &options);

  /// Reads the source as printed RIR instead. Returns whether it is valid.
  bool readRir(const rir::PipelineOptions &options);

  /// Runs the RIR passes, which codegen needs at every level. Needs lower().
  void optimize(const rir::PipelineOptions &options);

  /// The same after readRir(). Inference can show that text to be wrong, which is an error in it
  /// and no fault of the compiler.
  bool optimizeRir(rir::PipelineOptions options);

  /// Reports what the passes did and missed. `vectorised` has the lines that LLVM has
  /// vectorised. Needs optimize().
  void remark(const rir::PipelineOptions &options, const std::set<uint32_t> &vectorised,
              Diagnostics &diagnostics);

  /// The song's RIR. Needs lower() or readRir().
  rir::Module &module() const { return *module_; }

private:
  bool reportSyntaxErrors();

  const SourceFile &source_;
  Diagnostics &diagnostics_;
  std::unique_ptr<Interpretation> song_;
  std::string editionReason_;
  std::unique_ptr<rir::Module> module_;
};

} // namespace rock
