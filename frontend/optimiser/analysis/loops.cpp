#include "frontend/optimiser/analysis/loops.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {

std::vector<Block *> Loop::blocks() const {
  std::vector<Block *> all;
  llvm::SmallVector<const Loop *> pending{this};
  while (!pending.empty()) {
    const Loop *loop = pending.pop_back_val();
    llvm::append_range(all, loop->ownBlocks);
    llvm::append_range(pending, loop->children);
  }
  return all;
}

Loops::Loops(const Function &function, const ControlFlow &flow)
    : innermost_(function.blockCount()) {
  // Inner headers come later in the order, so inner loops are found first.
  for (Block *header : llvm::reverse(flow.order())) {
    llvm::SmallVector<Block *, 8> latches;
    for (const Arrival &arrival : flow.arrivals(header))
      if (flow.position(arrival.from) >= flow.position(header))
        latches.push_back(arrival.from);
    if (!latches.empty())
      discover(header, std::move(latches), flow);
  }
  for (Loop &loop : llvm::reverse(loops_))
    if (!loop.parent)
      outermost_.push_back(&loop);
}

void Loops::discover(Block *header, llvm::SmallVector<Block *, 8> pending,
                     const ControlFlow &flow) {
  Loop &loop = loops_.emplace_back();
  loop.header = header;
  const auto adopt = [&](Block *block) {
    innermost_[block->id] = &loop;
    loop.ownBlocks.push_back(block);
    loop.size += block->instructions.size();
  };
  adopt(header);
  while (!pending.empty()) {
    Block *block = pending.pop_back_val();
    Loop *inner = around(block);
    while (inner && inner->parent)
      inner = inner->parent;
    if (inner == &loop)
      continue;
    if (inner) {
      inner->parent = &loop;
      loop.children.push_back(inner);
      loop.size += inner->size;
      loop.height = std::max(loop.height, inner->height + 1);
      block = inner->header;
    } else {
      adopt(block);
    }
    for (const Arrival &arrival : flow.arrivals(block))
      pending.push_back(arrival.from);
  }
}

void Loops::offer(llvm::function_ref<bool(const Loop &)> take) const {
  std::vector<Loop *> candidates = outermost_;
  for (size_t index = 0; index < candidates.size(); ++index)
    if (const Loop &loop = *candidates[index]; !take(loop))
      llvm::append_range(candidates, loop.children);
}

Loop *Loops::headedBy(const Block *block) const {
  Loop *loop = around(block);
  return loop && loop->header == block ? loop : nullptr;
}

bool Loops::contains(const Loop &loop, const Block *block) const {
  const Loop *inner = around(block);
  while (inner && inner != &loop)
    inner = inner->parent;
  return inner != nullptr;
}

} // namespace rock::rir
