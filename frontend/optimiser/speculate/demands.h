// What hot code asks of the values that it gets from generic code.
//
// The more it asks, the less it tests and counts later. But a demand that is never met keeps a
// whole region in generic code, so an inner loop does not insist on an outer sum staying whole.
#pragma once

#include "frontend/optimiser/analysis/loops.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace rock::rir {

/// A loop or a whole function: blocks in reverse post-order, of which the first is the way in.
using Region = std::vector<Block *>;

/// The tags that hot code accepts for a value: the likely ones, and those that come with them.
Tags acceptedTags(const Value &original);

/// The demands of one region.
class Demands {
public:
  using List = llvm::MapVector<Value *, Tags>;

  Demands(const Region &region, const ControlFlow &flow, const Loops &loops);

  /// On a block parameter.
  Tags of(const Value &value) const;
  /// On the values from outside the region, wherever it is entered.
  List ofInvariants() const;
  /// On the region's own values that are live at the head of one of its loops.
  List atHeader(const Block &header) const;

private:
  void noteUse(Value *value, const Value &user);
  void markLive(Value *value, const Block *usingBlock);

  const ControlFlow &flow_;
  const Loops &loops_;
  llvm::DenseSet<const Block *> blocks_;
  std::vector<Value *> invariants_;
  /// The values that are compared or are subscripts, and so do not grow without bound.
  llvm::DenseSet<const Value *> bounded_;
  /// The values that are passed on to a later block or round.
  llvm::DenseSet<const Value *> carried_;
  /// The values that are read although they may be Unset.
  llvm::DenseSet<const Value *> read_;
  llvm::DenseSet<std::pair<const Value *, const Block *>> liveIn_;
  llvm::DenseMap<const Block *, std::vector<Value *>> liveAtHeader_;
};

} // namespace rock::rir
