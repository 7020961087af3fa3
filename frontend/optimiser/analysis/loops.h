// The natural loops of a function. Once there are side exits, those are the loops that have no
// fallback code in them.
#pragma once

#include "frontend/rir/control_flow.h"

namespace rock::rir {

class Loops;

/// A loop that can be entered only at its header.
struct Loop {
  const Loops &all;
  Block *header;
  /// The edges to the header from inside, and from outside.
  llvm::SmallVector<Arrival, 2> backEdges = {};
  llvm::SmallVector<Arrival, 2> entries = {};
  Loop *parent = nullptr;
  llvm::SmallVector<Loop *, 2> children = {};
  /// The blocks that are in no inner loop.
  llvm::SmallVector<Block *, 4> ownBlocks = {};
  /// The number of instructions, and the levels of loops, inner loops included.
  size_t size = 0;
  unsigned height = 1;

  /// One for a loop that is in no other.
  unsigned depth() const { return parent ? 1 + parent->depth() : 1; }
  /// In reverse post-order, those of inner loops included.
  std::vector<Block *> blocks() const;
  bool contains(const Block *block) const;
  /// Whether every full round passes through one of its blocks.
  bool isOnSpine(const Block *block) const;
  /// Whether a value is plainly the same in every round.
  bool isFixed(const Value &value) const;

  /// Calls `visit(Value &)` on each instruction.
  template <typename Visit> void forEachInstruction(Visit visit) const {
    for (const Block *block : blocks())
      for (Value *instruction : block->instructions)
        visit(*instruction);
  }
};

/// A snapshot of them all. A block that is added later is in none.
class Loops {
public:
  Loops(const Function &function, const ControlFlow &flow, const Dominators &dominators);

  llvm::ArrayRef<Loop *> outermost() const { return outermost_; }
  /// The number of instructions in any.
  size_t size() const;
  /// The hot loops, each before those inside it.
  llvm::SmallVector<const Loop *> hot() const;
  /// Offers each outermost loop to `take`, and the loops inside each one that it refuses.
  void offer(llvm::function_ref<bool(const Loop &)> take) const;
  /// The innermost loop around `block`, or null.
  Loop *around(const Block *block) const {
    return block && block->id < innermost_.size() ? innermost_[block->id] : nullptr;
  }
  bool dominates(const Block *one, const Block *other) const {
    return dominators_.dominates(one, other);
  }
  /// The loop that `block` is the header of, or null.
  Loop *headedBy(const Block *block) const;

private:
  friend Loop;

  void discover(Loop found);

  const ControlFlow &flow_;
  const Dominators &dominators_;
  std::deque<Loop> loops_;
  std::vector<Loop *> outermost_;
  std::vector<Loop *> innermost_;
};

} // namespace rock::rir
