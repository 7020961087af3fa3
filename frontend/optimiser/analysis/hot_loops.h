// The loops that hot code has to itself, once there are side exits.
#pragma once

#include "frontend/rir/rir.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace rock::rir {

/// A loop of hot blocks that can be entered only at its header.
struct HotLoop {
  /// In reverse post-order, so the header is the first.
  llvm::SmallSetVector<Block *, 8> blocks;
  /// The edges to the header from inside, and from outside.
  llvm::SmallVector<Edge *, 2> backEdges;
  llvm::SmallVector<std::pair<Block *, Edge *>, 2> entries;
  /// The blocks that every full round passes through.
  llvm::SmallPtrSet<const Block *, 8> spine;
  size_t size = 0;
  bool isInnermost = true;

  Block *header() const { return blocks.front(); }
  bool contains(const Block *block) const { return blocks.contains(const_cast<Block *>(block)); }
  /// Calls `visit(Value &)` on each instruction.
  template <typename Visit> void forEachInstruction(Visit visit) const {
    for (const Block *block : blocks)
      for (Value *instruction : block->instructions)
        visit(*instruction);
  }
};

/// A snapshot of them all, each before those inside it.
std::vector<HotLoop> findHotLoops(const Function &function);

} // namespace rock::rir
