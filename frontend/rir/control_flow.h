// The shape of a function's graph: order, predecessors and dominators.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// One way into a block.
struct Arrival {
  Block *from;
  Value *by;  ///< The terminator, or the instruction with the side exit.
  Edge *edge; ///< Null for a side exit.
};

/// The blocks that `block` can pass control to, by edge or by side exit.
llvm::SmallVector<Block *, 4> successors(const Block &block);

/// A snapshot of the blocks that can be reached from the entry. Changing an edge outdates it.
class ControlFlow {
public:
  explicit ControlFlow(const Function &function);

  /// The reachable blocks in reverse post-order: a definition comes before its uses.
  llvm::ArrayRef<Block *> order() const { return order_; }
  bool reaches(const Block *block) const { return nodes_[block->id].position != kUnreached; }
  /// The index of `block` in order().
  unsigned position(const Block *block) const { return nodes_[block->id].position; }
  /// How many instructions of its block have run when a value is there: none for a parameter.
  unsigned depth(const Value &value) const { return depths_[value.id]; }
  llvm::ArrayRef<Arrival> arrivals(const Block *block) const { return nodes_[block->id].arrivals; }
  /// What each way into its block passes to a block parameter.
  llvm::SmallVector<Value *> argumentsOf(const Value &parameter) const;

private:
  static constexpr unsigned kUnreached = ~0U;

  struct Node {
    unsigned position = kUnreached;
    llvm::SmallVector<Arrival, 2> arrivals;
  };

  std::vector<Block *> order_;
  std::vector<Node> nodes_;
  std::vector<unsigned> depths_;
};

/// The dominator tree, by the method of Cooper, Harvey and Kennedy. A side exit leaves in the
/// middle of a block, so a block hangs from a depth in its parent.
class Dominators {
public:
  Dominators(const Function &function, const ControlFlow &flow);

  /// The immediate dominator. Null for the entry.
  Block *parent(const Block *block) const { return nodes_[block->id].parent.block; }
  /// Whether every path to `block` enters `dominator`, which may be `block` itself.
  bool dominates(const Block *dominator, const Block *block) const;
  /// Whether every path has defined `value`, which is no constant, before it enters `block`.
  bool dominates(const Value &value, const Block *block) const;
  /// The same, before it gets to `user`.
  bool dominates(const Value &value, const Value &user) const;
  /// The reachable blocks in a depth-first order of the tree. What one value dominates is
  /// contiguous in it, and follows that value's block.
  llvm::ArrayRef<Block *> preorder() const { return preorder_; }

private:
  struct Point {
    Block *block = nullptr;
    unsigned depth = 0;
    bool operator==(const Point &) const = default;
  };

  struct Node {
    Point parent;
    unsigned first = 0;                     ///< Its index in preorder_.
    unsigned size = 1;                      ///< Of its subtree.
    llvm::SmallVector<Block *, 2> children; ///< Those that hang deepest come first.
  };

  bool refineParent(Block *block);
  void numberTree();

  const ControlFlow &flow_;
  std::vector<Node> nodes_;
  std::vector<Block *> preorder_;
};

/// The blocks in reverse post-order, and then those that nothing reaches.
std::vector<Block *> allInFlowOrder(const Function &function);

} // namespace rock::rir
