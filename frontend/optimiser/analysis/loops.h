// The natural loops of a function.
#pragma once

#include "frontend/rir/control_flow.h"

namespace rock::rir {

/// A loop with one way in.
struct Loop {
  Block *header = nullptr;
  Loop *parent = nullptr;
  llvm::SmallVector<Loop *, 2> children;
  /// The blocks that are in no inner loop.
  llvm::SmallVector<Block *, 4> ownBlocks;
  /// The number of instructions, and the levels of loops, inner loops included.
  size_t size = 0;
  unsigned height = 1;

  /// All its blocks, those of inner loops included, in no particular order.
  std::vector<Block *> blocks() const;
};

/// A snapshot of the loops of a function whose graph is reducible, as it is before speculation.
class Loops {
public:
  Loops(const Function &function, const ControlFlow &flow);

  llvm::ArrayRef<Loop *> outermost() const { return outermost_; }
  /// Offers each outermost loop to `take`, and the loops inside each one that it refuses.
  void offer(llvm::function_ref<bool(const Loop &)> take) const;
  /// The innermost loop around `block`, or null.
  Loop *around(const Block *block) const { return innermost_[block->id]; }
  /// The loop that `block` is the header of, or null.
  Loop *headedBy(const Block *block) const;
  /// Whether `block` is in `loop` or in one inside it.
  bool contains(const Loop &loop, const Block *block) const;

private:
  void discover(Block *header, llvm::SmallVector<Block *, 8> pending, const ControlFlow &flow);

  std::deque<Loop> loops_;
  std::vector<Loop *> outermost_;
  std::vector<Loop *> innermost_;
};

} // namespace rock::rir
