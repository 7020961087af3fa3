// What the checks of claims.h share within one song.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/IR/Module.h"

namespace rock::codegen {

class SongClaims {
public:
  SongClaims(const rir::Module &song, llvm::Module &module);

  // A claim that is made in one place and can be broken anywhere is checked only if it is made.
  bool emptiesPlaces = false;
  bool hasFrozenShapes = false;
  bool hasAcyclicShapes = false;

  /// The sentence that reports a claim, as a C string.
  llvm::Constant *text(const llvm::Twine &claim);

private:
  llvm::Module &module_;
  llvm::StringMap<llvm::Constant *> texts_;
};

} // namespace rock::codegen
