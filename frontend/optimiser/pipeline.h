// The entry point of the RIR passes.

#pragma once

#include "frontend/rir/verifier.h"

#include <functional>
#include <set>

namespace llvm {
class raw_ostream;
}

namespace rock::rir {

enum class Pass : uint8_t {
#define RIR_PASS(function, ...) function,
#include "frontend/optimiser/passes.def"
};

/// How the command line knows a pass.
struct PassName {
  Pass pass;
  llvm::StringLiteral name;
  llvm::StringLiteral description;
};

/// One for each pass, in the order of the enumeration.
llvm::ArrayRef<PassName> passNames();

/// The pass with a name, or the one that has taken over its work.
std::optional<Pass> findPass(llvm::StringRef name);

/// What the passes may do, and what to show of them.
struct PipelineOptions {
  /// At 0 nothing is inferred or specialised, which makes it the reference for the other levels.
  unsigned optLevel = 2;
  /// Keeps every variable in memory and every function apart, for a debugger.
  bool keepVariables = false;
  Budgets budgets = Budgets();

  /// If set, these run in place of the level's passes.
  std::optional<std::vector<Pass>> only = std::nullopt;
  std::set<Pass> disabled = {};
  /// The module goes to standard error after each run of these.
  std::set<Pass> printed = {};
  /// Checks the module, with the costly checks too, after every pass.
  bool verifyEach = false;
  /// Called with the name of each pass that has run.
  std::function<void(llvm::StringLiteral)> afterPass = {};

  /// Whether these options start with the passes of findTypes, and ask nothing of them.
  bool canResume() const {
    return optLevel > 0 && !keepVariables && !only && disabled.empty() && printed.empty() &&
           budgets.divisor == 1;
  }
};

/// Takes a freshly lowered song as far as its certain and likely types, for the warnings.
void findTypes(Module &module);

/// Runs the passes that are due at the module's stage. Unless `options.only` says otherwise, that
/// leaves the form that codegen reads. It stops at the first problem that the verifier finds.
[[nodiscard]] std::optional<Problem> runPipeline(Module &module, const PipelineOptions &options);

} // namespace rock::rir
