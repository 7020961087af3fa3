// What the functions of a song do with the variables outside them. Names are canonical and places
// are offsets, so that the answers also serve another edition's tree.

#pragma once

#include "frontend/check/choose/name_flow.h"
#include "frontend/check/interpretation.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

namespace rock {

/// Whether `binding`, which is in `function`, can be of a variable from outside that.
bool reachesOut(const resolve::Binding &binding, const ast::Function *function);

class OuterUses {
public:
  explicit OuterUses(Interpretation &song);

  /// Whether the write, or the read, at `place` can be of a variable that other functions see.
  bool writesOuter(SourceLocation place) const { return writes_.contains(place.offset); }
  bool readsOuter(SourceLocation place) const { return reads_.contains(place.offset); }

  /// Whether such a variable of this name can be read once `function` has been defined.
  bool isReadAfter(llvm::StringRef name, const ast::Function &function) const {
    return lastReads_.lookup(name) > function.range.begin;
  }

  /// Whether a call of `callee`, which is empty if unknown, can assign the outer variable `name`.
  bool mayAssign(llvm::StringRef callee, llvm::StringRef name) const;

private:
  struct Effects {
    NameSet assigned;
    llvm::SmallSetVector<llvm::StringRef, 2> callees;
  };

  void visit(const ast::Node &node, const ast::Function *owner);

  const resolve::Resolution &resolution_;
  llvm::DenseSet<uint32_t> writes_;
  llvm::DenseSet<uint32_t> reads_;
  llvm::DenseMap<llvm::StringRef, SourceLocation> lastReads_;
  llvm::DenseMap<llvm::StringRef, Effects> functions_;
  NameSet assignedByAny_;
};

} // namespace rock
