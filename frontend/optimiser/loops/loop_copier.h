// Copies of hot loops, which unrolling and versioning both make.
//
// What comes after a loop uses its values, and now needs those of whichever copy ran. So each such
// value gets a local, which every copy stores, and SSA construction does the rest.
#pragma once

#include "frontend/optimiser/analysis/loops.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace rock::rir {

/// The counterparts of the values and blocks of a loop.
struct LoopCopy {
  llvm::DenseMap<const Value *, Value *> values;
  llvm::DenseMap<const Block *, Block *> blocks;

  /// A value from outside the loop is its own.
  Value *of(Value *original) const {
    return values.lookup(original) ? values.lookup(original) : original;
  }
};

/// Copies loops of one function that do not overlap.
class LoopCopier {
public:
  /// Appends what stands for `original`, given a copy of it that is in no block yet.
  using Rewrite = llvm::function_ref<void(Builder &, const Value &original, Value *copy)>;

  explicit LoopCopier(Function &function) : function_(function) {}

  /// Prepares for any number of copies of a loop. Comes before all copying.
  void prepare(const Loop &loop);

  /// Fills in `copy`. An instruction that it already has a value for is left out.
  void copy(const Loop &loop, LoopCopy &copy, Rewrite rewrite = nullptr);

  /// Rebuilds SSA form. Ends the life of the function's analyses.
  void finish();

private:
  void publish(Builder &builder, const Value &original, Value *value);
  Block *exitTo(Block *target, llvm::DenseMap<const Block *, Block *> &exits);
  void connectOriginal(const Loop &loop);

  struct Outlet {
    Variable *local;
    const Loop *loop;
  };

  Function &function_;
  llvm::SmallVector<const Loop *> loops_;
  /// The side exits of the loops, which may get parameters.
  llvm::DenseSet<const Block *> exitTargets_;
  /// The values that are used outside their loop.
  llvm::DenseMap<const Value *, Outlet> outlets_;
};

} // namespace rock::rir
