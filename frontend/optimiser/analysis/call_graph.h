// Who calls whom, and what a call can change.
#pragma once

#include "llvm/ADT/BitVector.h"

#include "frontend/optimiser/analysis/effects.h"

namespace rock::rir {

/// A snapshot of the calls in a song.
class CallGraph {
public:
  explicit CallGraph(const Module &module);

  const Nesting &nesting() const { return nesting_; }
  /// Whether a function can call itself, directly or not.
  bool isRecursive(const Function &function) const { return nodes_[function.index].isRecursive; }
  bool isInMutualRecursion(const Function &function) const {
    return nodes_[function.index].sharesCycle;
  }

  /// The functions that are called, each after its callees as far as recursion allows.
  llvm::ArrayRef<Function *> calleesFirst() const { return calleesFirst_; }
  const Effects &effects(const Function &function) const { return *nodes_[function.index].effects; }
  /// The effects of a Call or CallDirect.
  const Effects &effects(const Value &call) const { return *nodes_[calleeIndex(call)].effects; }
  /// Which functions, by index, can run many times: in a loop, by recursion or through a value.
  llvm::BitVector findFrequentFunctions() const;
  /// The CallDirect instructions that name a function, and its Return instructions.
  llvm::ArrayRef<Value *> directCalls(const Function &callee) const {
    return nodes_[callee.index].calls;
  }
  llvm::ArrayRef<Value *> returns(const Function &callee) const {
    return nodes_[callee.index].returns;
  }

  /// The values that are stored in a variable.
  llvm::ArrayRef<Value *> valuesOf(const Variable &variable) const {
    return stored_[variable.index];
  }

  /// A function, or the last node, which stands for whatever a Call reaches.
  struct Node {
    Function *function = nullptr;
    llvm::SmallVector<Node *, 2> callees;
    const Effects *effects = nullptr;
    llvm::SmallVector<Value *, 2> calls;
    llvm::SmallVector<Value *, 2> returns;
    bool isRecursive = false;
    bool sharesCycle = false;
  };

private:
  size_t calleeIndex(const Value &call) const;
  void addCalls(Function &function);

  void summarise(llvm::ArrayRef<Node *> cycle, bool isRecursive);

  Nesting nesting_;
  std::vector<Node> nodes_;
  std::vector<llvm::SmallVector<Value *, 1>> stored_;
  std::deque<Effects> effects_;
  std::vector<Function *> calleesFirst_;
};

} // namespace rock::rir
