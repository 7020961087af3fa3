// The song's lines on LLVM's instructions, for listings and remarks.
//
// Debug locations are the only notes that LLVM's passes carry along. These describe nothing else,
// so they change no code and make no debug section. Fallback code has a discriminator.
#pragma once

#include "frontend/rir/rir.h"
#include "frontend/syntax/source/source_file.h"

#include "llvm/IR/DIBuilder.h"

namespace rock::codegen {

/// The discriminator of fallback code.
constexpr unsigned kFallbackMark = 1;

/// Makes the locations of one module.
class LineMarks {
public:
  LineMarks(const SourceFile &source, llvm::Module &module);

  /// Call this before building the body of a function.
  void startFunction(const rir::Function &source, llvm::Function &function);
  llvm::DebugLoc locationOf(const rir::Value &instruction) const;
  void finish() { builder_.finalize(); }

private:
  const SourceFile &source_;
  llvm::DIBuilder builder_;
  llvm::DIFile *file_;
  llvm::DIScope *usualScope_ = nullptr;
  llvm::DIScope *fallbackScope_ = nullptr;
};

} // namespace rock::codegen
