// The song's lines on LLVM's instructions, for listings, remarks, debuggers and run-time errors.
//
// Debug locations are the only notes that LLVM's passes carry along, through inlining too. Every
// module has them, and the options only decide what the back end writes of them, so they change no
// code. Fallback code has a discriminator, and a call that the song does not make has no column.
#pragma once

#include "codegen/codegen.h"

#include "llvm/IR/DIBuilder.h"

#include <map>

namespace rock::codegen {

/// The discriminator of fallback code.
constexpr unsigned kFallbackMark = 1;

/// Makes the locations of one module.
class LineMarks {
public:
  LineMarks(const rir::Module &song, const SourceFile &source, llvm::Module &module,
            const Options &options);

  llvm::DIBuilder builder;
  llvm::DIFile *const file;
  llvm::DICompileUnit *const unit;

  /// Call this before building the body of a function.
  void startFunction(const rir::Function &source, llvm::Function &function);
  /// Marks the finished rt::Entry of `source`.
  void markEntry(const rir::Function &source, llvm::Function &entry);

  /// The place of an instruction of the function last started. With `hasLine` false, only its
  /// scope.
  llvm::DebugLoc locationOf(const rir::Value &instruction, bool hasLine);
  /// The same, with no line where a listing would quote one to no purpose.
  llvm::DebugLoc locationOf(const rir::Value &instruction);

private:
  llvm::DISubprogram *describe(llvm::StringRef name, uint32_t line, bool isTopLevel,
                               bool isMain = false);
  llvm::DILocation *locate(LineColumn place, uint32_t inlinedCall, bool isFallback = false);

  const rir::Module &song_;
  const SourceFile &source_;
  const Options &options_;
  llvm::DISubprogram *function_ = nullptr;
  /// By where they are defined.
  std::map<SourceLocation, llvm::DISubprogram *> inlinedFunctions_;
  /// Within `function_`, by their numbers.
  llvm::DenseMap<uint32_t, llvm::DILocation *> inlinedCalls_;
};

/// A name of the song as an identifier that a debugger's C expressions can hold.
std::string identifier(llvm::StringRef name);

uint32_t columnOf(const llvm::DILocation &location);

/// What a run-time error calls a function: its name as the song spells it, or nothing with -s.
llvm::StringRef reportedName(const llvm::DISubprogram &function);

} // namespace rock::codegen
