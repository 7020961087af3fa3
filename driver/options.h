// The command line, checked and in the form that the rest of the driver wants.

#pragma once

#include "codegen/codegen.h"
#include "driver/targets.h"
#include "frontend/optimiser/pipeline.h"
#include "frontend/syntax/diagnostics/diagnostics.h"
#include "frontend/syntax/edition/edition.h"

#include "llvm/Support/Error.h"

#include <optional>
#include <string>
#include <vector>

namespace rock::driver {

/// What rockstarc was asked to do.
enum class Action : uint8_t {
  Emit,
  Run,
  Check,
  Explain,
  Format,
  Serve,
  Prompt,
  PrintTargets,
  PrintWarnings,
  PrintPasses,
  PrintVersion,
  PrintHelp
};

/// What `Action::Emit` writes.
enum class OutputKind : uint8_t {
  Ast,
  Rir,
  Llvm,
  Bitcode,
  Assembly,
  Object,
  Executable,
  Runtime,
  Html
};

/// The options of one run of rockstarc.
struct Options {
  Action action = Action::Emit;
  OutputKind outputKind = OutputKind::Executable;
  std::vector<std::string> inputs; ///< "-" is standard input. Only --check and -i have several.
  std::string output;              ///< "-" is standard output. Empty if the action writes nothing.
  std::vector<std::string> songArguments;
  bool inPlace = false; ///< --format rewrites its inputs.

  const Edition *edition = nullptr; ///< Null lets the song decide.
  const Target *target = nullptr;
  std::string cpu;
  unsigned optLevel = 2;
  codegen::DebugLevel debugInfo = codegen::DebugLevel::None;
  bool strip = false;
  bool keepsLyrics = true; ///< For run-time errors to quote.
  bool quotes = true;
  bool checksClaims = false;
  rir::PipelineOptions passes;

  DiagnosticOptions diagnostics;
  std::optional<bool> color; ///< Unset leaves it to the terminal.
  bool remarks = false;
  bool sarif = false;
  bool verbose = false;
  bool time = false;
  bool quickBackEnd = false; ///< Runs LLVM as -O0 does, whatever the level.

  /// Whether the output is text in which comments quote the song.
  bool quotesSong() const {
    using enum OutputKind;
    return outputKind == Html || (quotes && llvm::is_contained({Rir, Llvm, Assembly}, outputKind));
  }
};

/// Whether an input is printed RIR and not a song.
inline bool isRirFile(llvm::StringRef name) { return name.ends_with_insensitive(".rir"); }

/// Reads the words after the program's name. An error means wrong usage. On a terminal, a command
/// line that names no song and asks for no output starts the prompt.
llvm::Expected<Options> parseOptions(std::vector<std::string> words, bool isOnTerminal);

/// What --help prints.
llvm::StringRef helpText();

} // namespace rock::driver
