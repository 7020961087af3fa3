// What stays the same throughout a hot loop: values, and where the items of lists lie.
#pragma once

#include "frontend/optimiser/analysis/loops.h"
#include "frontend/optimiser/analysis/memory.h"

namespace rock::rir {

/// The layout that an access by an Int expects its list to have, if it expects one.
std::optional<Tag> listLayoutOf(const Value &access);

/// The side exit that a MayLeave has kept for a store, or null.
Block *exitBefore(const Value &store);

/// A snapshot for a copy of the loop in which a steady store never does more than replace an item,
/// and a steady push never more than use room that is there.
class LoopInvariants {
public:
  LoopInvariants(const Loop &loop, const Memory &memory);

  /// Whether a value is from outside the loop, or can be computed and checked before it.
  bool contains(const Value &value) const;

  /// Whether an access is to an invariant list that keeps its place and its layout, and never
  /// shrinks.
  bool isSteady(const Value &access) const;

private:
  void noteEffects(const Value &instruction);
  bool mayChange(const Value &read) const;
  bool canHoist(const Value &instruction) const;
  void findInvariants();

  const Loop &loop_;
  const Memory &memory_;
  llvm::SmallVector<const Value *> effects_;
  llvm::SmallVector<const Value *> stores_;
  /// The arrays to which anything can happen, and those whose lists can do more than change items.
  Sites unknown_;
  Sites unsteady_ = Sites::all();
  Sites growing_;
  llvm::SmallPtrSet<const Value *, 16> invariants_;
};

} // namespace rock::rir
