#include "frontend/rir/control_flow.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVectorExtras.h"

namespace rock::rir {

llvm::SmallVector<Block *, 4> successors(const Block &block) {
  llvm::SmallVector<Block *, 4> targets;
  for (const Edge &edge : block.edges())
    targets.push_back(edge.target);
  for (const Value *instruction : block.instructions)
    if (instruction->sideExit)
      targets.push_back(instruction->sideExit);
  return targets;
}

ControlFlow::ControlFlow(const Function &function) : nodes_(function.blockCount()) {
  struct Visit {
    Block *block;
    llvm::SmallVector<Block *, 4> pending;
  };
  std::vector<Visit> path;
  const auto enter = [&](Block *block) {
    nodes_[block->id].position = 0;
    path.push_back({block, successors(*block)});
  };
  // Visiting the last successor first leaves the first one next to its predecessor in the order.
  enter(function.entry());
  while (!path.empty()) {
    if (path.back().pending.empty()) {
      order_.push_back(path.back().block);
      path.pop_back();
    } else if (Block *next = path.back().pending.pop_back_val(); !reaches(next)) {
      enter(next);
    }
  }
  std::reverse(order_.begin(), order_.end());

  for (auto [position, block] : llvm::enumerate(order_)) {
    nodes_[block->id].position = position;
    for (Edge &edge : block->edges())
      nodes_[edge.target->id].arrivals.push_back({block, block->terminator(), &edge});
    for (Value *instruction : block->instructions)
      if (instruction->sideExit)
        nodes_[instruction->sideExit->id].arrivals.push_back({block, instruction, nullptr});
  }
}

std::vector<Block *> allInFlowOrder(const Function &function) {
  const ControlFlow flow(function);
  std::vector<Block *> blocks = flow.order();
  llvm::copy_if(function.blocks, std::back_inserter(blocks),
                [&](const Block *block) { return !flow.reaches(block); });
  return blocks;
}

llvm::SmallVector<Value *> ControlFlow::argumentsOf(const Value &parameter) const {
  const std::vector<Value *> &all = parameter.block->parameters;
  assert(parameter.op == Op::Parameter);
  const size_t index = llvm::find(all, &parameter) - all.begin();
  return llvm::map_to_vector(arrivals(parameter.block), [&](const Arrival &arrival) {
    return arrival.edge->arguments[index];
  });
}

Dominators::Dominators(const Function &function, const ControlFlow &flow)
    : nodes_(function.blockCount()) {
  for (bool changed = true; changed;) {
    changed = false;
    for (Block *block : flow.order().drop_front())
      changed |= refineParent(block, flow);
  }
  numberTree(flow);
}

bool Dominators::refineParent(Block *block, const ControlFlow &flow) {
  Block *common = nullptr;
  // Latest first, so that a long chain of predecessors is climbed only once.
  for (const Arrival &arrival : llvm::reverse(flow.arrivals(block))) {
    Block *other = arrival.from;
    if (!parent(other) && flow.position(other) != 0)
      continue;
    if (!common)
      common = other;
    while (common != other) {
      Block *&later = flow.position(common) > flow.position(other) ? common : other;
      later = parent(later);
    }
  }
  return std::exchange(nodes_[block->id].parent, common) != common;
}

void Dominators::numberTree(const ControlFlow &flow) {
  for (const Block *block : llvm::reverse(flow.order().drop_front()))
    nodes_[parent(block)->id].size += nodes_[block->id].size;

  std::vector<unsigned> nextChild(nodes_.size());
  preorder_.resize(flow.order().size());
  for (Block *block : flow.order()) {
    Node &node = nodes_[block->id];
    if (node.parent) {
      node.first = nextChild[node.parent->id];
      nextChild[node.parent->id] += node.size;
    }
    nextChild[block->id] = node.first + 1;
    preorder_[node.first] = block;
  }
}

bool Dominators::dominates(const Block *dominator, const Block *block) const {
  return nodes_[block->id].first - nodes_[dominator->id].first < nodes_[dominator->id].size;
}

} // namespace rock::rir
