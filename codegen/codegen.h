// The entry points of code generation: RIR to LLVM IR, and LLVM's optimisations.
#pragma once

#include "frontend/rir/rir.h"
#include "frontend/syntax/source/source_file.h"

#include <memory>
#include <set>

namespace llvm {
class LLVMContext;
class Module;
class TargetMachine;
} // namespace llvm

namespace rock::codegen {

/// What debuggers and profilers are told. Only Full changes the code.
enum class DebugLevel : uint8_t { None, Lines, Full };

/// What the command line says about the generated code.
struct Options {
  unsigned optLevel = 2;
  DebugLevel debugInfo = DebugLevel::None;
  /// It names the folder of the build, in which a debugger then looks for the song.
  bool namesFolder = true;
  /// Assembly says where each line starts, for a listing to quote it: see emit/line_marks.h.
  bool listsLines = false;
  /// A run-time error can quote the song, and name its functions.
  bool keepsLyrics = true;
  /// The song is one entry at the prompt. Its globals and the runtime's data are weak symbols, so
  /// that all entries share the first of each. Every loop tests rock_stack_limit, so that raising
  /// that stops the entry at a safe point.
  bool isEntry = false;
  /// The song asserts what its RIR claims: see emit/claims.h.
  bool checksClaims = false;
};

/// The symbol of the rt::Value in which an entry keeps the subject of its pronouns: an Int that is
/// one more than the index of the name, or zero.
inline constexpr llvm::StringLiteral kSubjectSymbol = "var.";

/// The symbol of the rt::CallTable, which is empty until the back end knows the addresses.
inline constexpr llvm::StringLiteral kCallTableSymbol = "rock_calls";

/// Translates a song that has been through the RIR passes.
std::unique_ptr<llvm::Module> emitModule(const rir::Module &song, const SourceFile &source,
                                         llvm::LLVMContext &context, llvm::TargetMachine &machine,
                                         const Options &options);

/// Runs LLVM's passes for the level in `options`.
void optimizeModule(llvm::Module &module, llvm::TargetMachine &machine, const Options &options);

/// The lines that have vector instructions in a loop.
std::set<uint32_t> findVectorisedLines(const llvm::Module &module);

/// Removes what only our own back end needs, and leaves debug information that was asked for.
void removeLineMarks(llvm::Module &module);

} // namespace rock::codegen
