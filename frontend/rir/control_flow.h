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
};

/// The dominator tree, by the method of Cooper, Harvey and Kennedy.
class Dominators {
public:
  Dominators(const Function &function, const ControlFlow &flow);

  /// The immediate dominator. Null for the entry.
  Block *parent(const Block *block) const { return nodes_[block->id].parent; }
  /// Whether every path to `block` passes through `dominator`, which may be `block` itself.
  bool dominates(const Block *dominator, const Block *block) const;
  /// The reachable blocks in a depth-first order of the tree.
  llvm::ArrayRef<Block *> preorder() const { return preorder_; }

private:
  struct Node {
    Block *parent = nullptr;
    unsigned first = 0; ///< Its index in preorder_.
    unsigned size = 1;  ///< Of its subtree.
  };

  bool refineParent(Block *block, const ControlFlow &flow);
  void numberTree(const ControlFlow &flow);

  std::vector<Node> nodes_;
  std::vector<Block *> preorder_;
};

/// The blocks in reverse post-order, and then those that nothing reaches.
std::vector<Block *> allInFlowOrder(const Function &function);

} // namespace rock::rir
