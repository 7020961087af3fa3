#include "frontend/optimiser/analysis/loops.h"

#include "llvm/ADT/SetVector.h"

namespace rock::rir {

std::vector<Block *> Loop::blocks() const {
  std::vector<Block *> found;
  for (llvm::SmallVector<const Loop *> pending{this}; !pending.empty();) {
    const Loop *loop = pending.pop_back_val();
    llvm::append_range(found, loop->ownBlocks);
    llvm::append_range(pending, loop->children);
  }
  llvm::sort(found, [&](const Block *left, const Block *right) {
    return all.flow_.position(left) < all.flow_.position(right);
  });
  return found;
}

bool Loop::contains(const Block *block) const {
  const Loop *inner = all.around(block);
  while (inner && inner != this)
    inner = inner->parent;
  return inner != nullptr;
}

bool Loop::isOnSpine(const Block *block) const {
  return llvm::all_of(
      backEdges, [&](const Arrival &back) { return all.dominators_.dominates(block, back.from); });
}

bool Loop::isFixed(const Value &value) const {
  if (!contains(value.block))
    return true;
  if (const auto found = llvm::find(header->parameters, &value); found != header->parameters.end())
    return llvm::all_of(backEdges, [&](const Arrival &back) {
      return back.edge->arguments[found - header->parameters.begin()] == &value;
    });
  const bool isOffset =
      (value.op == Op::IntAdd || value.op == Op::IntSubtract) && value.operands[1]->isConstant();
  return (isOffset || value.op == Op::Narrow) && isFixed(*value.operands.front());
}

Loops::Loops(const Function &function, const ControlFlow &flow, const Dominators &dominators)
    : flow_(flow), dominators_(dominators), innermost_(function.blockCount()) {
  // Inner headers come later in the order, so inner loops are found first.
  for (Block *header : llvm::reverse(flow.order())) {
    Loop loop{*this, header};
    for (const Arrival &arrival : flow.arrivals(header)) {
      const bool leadsBack =
          arrival.from->heat != Heat::Fallback && dominators.dominates(header, arrival.from);
      (leadsBack ? loop.backEdges : loop.entries).push_back(arrival);
    }
    const auto hasEdge = [](const Arrival &arrival) { return arrival.edge != nullptr; };
    if (!loop.backEdges.empty() && header->heat != Heat::Fallback &&
        llvm::all_of(loop.entries, hasEdge))
      discover(std::move(loop));
  }
  for (Loop &loop : llvm::reverse(loops_))
    if (!loop.parent)
      outermost_.push_back(&loop);
}

void Loops::discover(Loop found) {
  // An inner loop stands for all its blocks by its header.
  llvm::SmallSetVector<Block *, 8> body;
  body.insert(found.header);
  for (size_t index = 0; index < body.size(); ++index)
    for (const Arrival &arrival : index == 0 ? found.backEdges : flow_.arrivals(body[index])) {
      if (!arrival.edge || arrival.from->heat == Heat::Fallback)
        return;
      const Loop *inner = around(arrival.from);
      while (inner && inner->parent)
        inner = inner->parent;
      body.insert(inner ? inner->header : arrival.from);
    }
  Loop &loop = loops_.emplace_back(std::move(found));
  for (Block *block : body)
    if (Loop *inner = around(block)) {
      inner->parent = &loop;
      loop.children.push_back(inner);
      loop.size += inner->size;
      loop.height = std::max(loop.height, inner->height + 1);
    } else {
      innermost_[block->id] = &loop;
      loop.ownBlocks.push_back(block);
      loop.size += block->instructions.size();
    }
}

size_t Loops::size() const {
  size_t total = 0;
  for (const Loop *loop : outermost_)
    total += loop->size;
  return total;
}

llvm::SmallVector<const Loop *> Loops::hot() const {
  llvm::SmallVector<const Loop *> found;
  for (const Loop &loop : llvm::reverse(loops_))
    if (loop.header->heat == Heat::Hot)
      found.push_back(&loop);
  return found;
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

} // namespace rock::rir
