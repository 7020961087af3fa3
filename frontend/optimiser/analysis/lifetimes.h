// What can run while a value is live.
//
// An SSA name is live from its definition to its uses. The array that it stands for lives on in
// each block parameter that gets it, and so can meet the next array of the same name.

#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {

using InstructionTest = llvm::function_ref<bool(const Value &)>;

/// An instruction that passes `test`, and can run after `start` and before one of `ends`, all of
/// which `start` dominates. A search of more than `budget` instructions gives `start`.
const Value *findBetween(const Value &start, llvm::ArrayRef<const Value *> ends,
                         InstructionTest test, size_t budget);

/// The instructions that use a value or an alias of it, the aliases themselves left out.
llvm::SmallVector<const Value *> usersThroughAliases(const Value &value);

/// The block parameters to which `user` passes `source` or an alias of it.
llvm::SmallVector<const Value *, 2> receiversOf(const Value &user, const Value &source);

/// The life of some things on the heap, under all the names that they get in one function.
class Lifetime {
public:
  struct Use {
    const Value *value;
    const Value *user;
  };

  /// Adds a value that is no alias, and each block parameter that can get it.
  void add(const Value &value);
  bool contains(const Value &value) const { return values_.contains(&value); }
  llvm::ArrayRef<const Value *> values() const { return values_.getArrayRef(); }
  /// Adding a value appends to these.
  llvm::ArrayRef<Use> uses() const { return uses_; }

  /// The same as findBetween, for all of the life and the uses themselves.
  const Value *findDuring(InstructionTest test, size_t budget) const;

private:
  llvm::SmallSetVector<const Value *, 8> values_;
  llvm::SmallVector<Use> uses_;
};

} // namespace rock::rir
