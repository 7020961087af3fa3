// DWARF for a song's variables. Its lines and functions are LineMarks.
//
// With -g every variable stays in memory for its whole life and LLVM leaves the code as it is, so
// one address describes a variable and the lines run in the song's order. To a debugger a song
// looks like C whose variables are all `struct rockstar_value`; share/rockstar_gdb.py prints those.
#pragma once

#include "codegen/emit/line_marks.h"

#include "llvm/IR/Instructions.h"

namespace rock::codegen {

class FunctionContext;

/// The debug information of one module.
class DebugInfo {
public:
  DebugInfo(const SourceFile &source, LineMarks &marks);

  /// Call this once the marks have started a function, and before building its body.
  void describeFunction(const rir::Function &source, llvm::Function &function);
  /// The place of an instruction of the function last described.
  llvm::DebugLoc locationOf(const rir::Value &instruction) const;
  /// Where a breakpoint on that function should land. No branch may come before it, as LLVM looks
  /// no further for the end of the prologue.
  const rir::Value *firstOfBody() const { return firstOfBody_; }
  /// Describes the variables that a function uses. Call this once its body is built.
  void describeVariables(const rir::Function &source, FunctionContext &builder);

private:
  unsigned lineOf(SourceLocation location) const { return source_.lineColumn(location).line; }
  llvm::DIType *describeValueType();
  void describeGlobal(const rir::Variable &variable, llvm::GlobalVariable &global);
  void describeLocal(const rir::Variable &variable, const rir::Function &user,
                     llvm::AllocaInst &slot, llvm::ArrayRef<uint64_t> stepsFromSlot);

  const SourceFile &source_;
  LineMarks &marks_;
  llvm::DIBuilder &builder_;
  llvm::DIFile *file_;
  llvm::DICompileUnit *unit_;
  llvm::DIType *valueType_;
  llvm::DISubprogram *function_ = nullptr;
  SourceLocation bodyStart_; ///< Of `function_`: code from before here only receives the arguments.
  const rir::Value *firstOfBody_ = nullptr;
};

} // namespace rock::codegen
