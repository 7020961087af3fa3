// The command line, checked and in the form that the rest of the driver wants.

#pragma once

#include "driver/targets.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/edition/edition.h"
#include "frontend/passes/pipeline.h"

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
  PrintTargets,
  PrintWarnings,
  PrintPasses,
  PrintVersion,
  PrintHelp
};

/// What `Action::Emit` writes.
enum class OutputKind : uint8_t { Ast, Rir, Llvm, Bitcode, Assembly, Object, Executable, Runtime };

/// The options of one run of rockstarc.
struct Options {
  Action action = Action::Emit;
  OutputKind outputKind = OutputKind::Executable;
  std::string input;  ///< "-" is standard input.
  std::string output; ///< "-" is standard output. Empty if the action writes nothing.
  std::vector<std::string> songArguments;

  const Edition *edition = nullptr; ///< Null lets the song decide.
  const Target *target = nullptr;
  std::string cpu;
  unsigned optLevel = 2;
  bool debugInfo = false;
  rir::PipelineOptions passes;

  DiagnosticOptions diagnostics;
  std::optional<bool> color; ///< Unset leaves it to the terminal.
  bool sarif = false;
  bool verbose = false;
  bool time = false;
  bool quickBackEnd = false; ///< Makes machine code as -O0 does, whatever the level.

  /// Whether the input is printed RIR and not a song.
  bool readsRir() const { return llvm::StringRef(input).ends_with_insensitive(".rir"); }
};

/// Reads the words after the program's name. An error means wrong usage.
llvm::Expected<Options> parseOptions(std::vector<std::string> words);

/// What --help prints.
llvm::StringRef helpText();

} // namespace rock::driver
