// How the hot and the generic version of a region pass values and control to each other.
//
// Each value of a region gets a Local variable, a slot, which both versions store and load. Control
// can then cross between them anywhere, and SSA construction works out what crosses with it.
#pragma once

#include "frontend/rir/builder.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {

/// A place in generic code: just before an instruction.
struct ResumePoint {
  Block *block = nullptr;
  unsigned position = 0;
};

/// The crossings of one function. The blocks of its regions are marked Fallback.
class Handover {
public:
  Handover(Module &module, Function &function) : module_(module), function_(function) {}

  Function &function() const { return function_; }

  /// The slot that both versions use for a value of a region.
  Variable *sharedSlot(const Value &value);
  /// `value` as generic code sees it: through its slot if it belongs to a region.
  Value *read(Value *value, Builder &builder);

  /// The block at which generic code takes over from `point`.
  Block *resumeBlock(ResumePoint point);
  /// Sends the generic code to `dispatch` whenever it enters `header`.
  void divert(Block *header, Block *dispatch);
  /// Notes a side exit, which must stay out of the graph until SSA form is rebuilt.
  void deferSideExit(Value *check, Block *exit) { sideExits_.emplace_back(check, exit); }

  /// Rewrites an original block to use slots, and splits it at its resume points.
  void connectGenericBlock(Block &block);
  /// Puts the deferred side exits into the graph.
  void attachSideExits();

private:
  Module &module_;
  Function &function_;
  llvm::DenseMap<const Value *, Variable *> slots_;
  llvm::DenseMap<std::pair<const Block *, unsigned>, Block *> resumeBlocks_;
  llvm::DenseMap<const Block *, Block *> dispatches_;
  std::vector<std::pair<Value *, Block *>> sideExits_;
};

} // namespace rock::rir
