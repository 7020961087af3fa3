// Who calls whom, and what a call can change.
#pragma once

#include "frontend/rir/aliases.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/SparseBitVector.h"

namespace rock::rir {

/// What running some code can do, the functions that it calls included.
struct Effects {
  /// The arrays from before it started that it can change.
  Sites changed;
  /// Those that can lose an array or a function, or had better have one holder; and a string.
  Sites dropping;
  Sites droppingText;
  /// Those that it can look into.
  Sites seen;
  /// The variables that it can load or store, and those that it can store, by index.
  llvm::SparseBitVector<> touched;
  llvm::SparseBitVector<> stored;

  void include(const Effects &other);
  /// Adds what an instruction itself can drop.
  void includeDrops(const Value &instruction);
};

/// The arrays that can lose a value with one of `tags` to an instruction itself.
Sites droppedFrom(const Value &instruction, Tags tags);

/// The arrays that an instruction itself can look into.
Sites seenBy(const Value &instruction, const Nesting &nesting);

/// A snapshot of the calls in a song whose types are inferred.
class CallGraph {
public:
  explicit CallGraph(const Module &module);

  const Nesting &nesting() const { return nesting_; }
  /// Whether a function can call itself, directly or not.
  bool isRecursive(const Function &function) const { return nodes_[function.index].isRecursive; }

  /// The functions that are called, each after its callees as far as recursion allows.
  llvm::ArrayRef<Function *> calleesFirst() const { return calleesFirst_; }
  const Effects &effects(const Function &function) const { return *nodes_[function.index].effects; }
  /// The effects of a Call or CallDirect.
  const Effects &effects(const Value &call) const { return *nodes_[calleeIndex(call)].effects; }
  /// Which functions, by index, can run many times: in a loop, by recursion or through a value.
  llvm::BitVector findFrequentFunctions() const;
  /// The number of CallDirect instructions that name a function.
  unsigned directCalls(const Function &function) const { return nodes_[function.index].calls; }

  /// A function, or the last node, which stands for whatever a Call reaches.
  struct Node {
    Function *function = nullptr;
    llvm::SmallVector<Node *, 2> callees;
    const Effects *effects = nullptr;
    unsigned calls = 0;
    bool isRecursive = false;
  };

private:
  size_t calleeIndex(const Value &call) const;
  void addCalls(Function &function);
  void addOwnEffects(const Function &function, Effects &effects) const;
  void summarise(llvm::ArrayRef<Node *> cycle, bool isRecursive);

  Nesting nesting_;
  std::vector<Node> nodes_;
  std::deque<Effects> effects_;
  std::vector<Function *> calleesFirst_;
};

} // namespace rock::rir
