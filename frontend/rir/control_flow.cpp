#include "frontend/rir/control_flow.h"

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

ControlFlow::ControlFlow(const Function &function)
    : nodes_(function.blockCount()), depths_(function.valueCount()) {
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
  for (const Block *block : function.blocks)
    for (auto [index, instruction] : llvm::enumerate(block->instructions))
      depths_[instruction->id] = index + 1;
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
    : flow_(flow), nodes_(function.blockCount()) {
  for (bool changed = true; changed;) {
    changed = false;
    for (Block *block : flow.order().drop_front())
      changed |= refineParent(block);
  }
  numberTree();
}

bool Dominators::refineParent(Block *block) {
  Point common;
  // Latest first, so that a long chain of predecessors is climbed only once.
  for (const Arrival &arrival : llvm::reverse(flow_.arrivals(block))) {
    Point other{arrival.from, flow_.depth(*arrival.by) - 1};
    if (!parent(other.block) && flow_.position(other.block) != 0)
      continue;
    if (!common.block)
      common = other;
    while (common.block != other.block) {
      Point &later = flow_.position(common.block) > flow_.position(other.block) ? common : other;
      later = nodes_[later.block->id].parent;
    }
    common.depth = std::min(common.depth, other.depth);
  }
  return std::exchange(nodes_[block->id].parent, common) != common;
}

void Dominators::numberTree() {
  for (const Block *block : llvm::reverse(flow_.order().drop_front()))
    nodes_[parent(block)->id].size += nodes_[block->id].size;
  for (Block *block : flow_.order().drop_front())
    nodes_[parent(block)->id].children.push_back(block);

  preorder_.resize(flow_.order().size());
  for (Block *block : flow_.order()) {
    Node &node = nodes_[block->id];
    preorder_[node.first] = block;
    llvm::sort(node.children, [&](const Block *left, const Block *right) {
      return std::pair(nodes_[right->id].parent.depth, flow_.position(left)) <
             std::pair(nodes_[left->id].parent.depth, flow_.position(right));
    });
    unsigned next = node.first + 1;
    for (const Block *child : node.children)
      nodes_[child->id].first = std::exchange(next, next + nodes_[child->id].size);
  }
}

bool Dominators::dominates(const Value &value, const Block *block) const {
  if (value.block == block || !dominates(value.block, block))
    return false;
  const auto *after = llvm::partition_point(nodes_[value.block->id].children, [&](Block *child) {
    return nodes_[child->id].first <= nodes_[block->id].first;
  });
  return flow_.depth(value) <= nodes_[after[-1]->id].parent.depth;
}

bool Dominators::dominates(const Value &value, const Value &user) const {
  return value.block == user.block ? flow_.depth(value) < flow_.depth(user)
                                   : dominates(value, user.block);
}

bool Dominators::dominates(const Block *dominator, const Block *block) const {
  return nodes_[block->id].first - nodes_[dominator->id].first < nodes_[dominator->id].size;
}

} // namespace rock::rir
