// Copies blocks into a function, for inlining, cloning and outlining.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

/// A copy of some blocks that have no side exits, in a function that may be their own.
class BodyCopy {
public:
  /// `prefix` goes before the name of each block.
  BodyCopy(Function &target, llvm::ArrayRef<Block *> originals, llvm::StringRef prefix = "");

  /// Points the copies at each other. These two give what stands for a value from outside the
  /// blocks, and for a block that is not among them.
  void connect(llvm::function_ref<Value *(Value *)> outerValue = nullptr,
               llvm::function_ref<Block *(Block *)> outerBlock = nullptr);

  /// Notes in the locations of the copies that they take the place of `call`.
  void markInlined(const Value &call) const;

  Block *entry() const { return copies_.front(); }
  llvm::ArrayRef<Block *> blocks() const { return copies_; }

private:
  Function &target_;
  std::vector<Block *> copies_;
  llvm::DenseMap<const Block *, Block *> blocks_;
  llvm::DenseMap<const Value *, Value *> values_;
};

} // namespace rock::rir
