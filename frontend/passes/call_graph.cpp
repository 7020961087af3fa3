#include "frontend/passes/call_graph.h"

#include "frontend/rir/loops.h"

#include "llvm/ADT/SCCIterator.h"

template <> struct llvm::GraphTraits<rock::rir::CallGraph::Node *> {
  using NodeRef = rock::rir::CallGraph::Node *;
  using ChildIteratorType = NodeRef *;
  static NodeRef getEntryNode(NodeRef node) { return node; }
  // NOLINTBEGIN(readability-identifier-naming): LLVM chose these names.
  static ChildIteratorType child_begin(NodeRef node) { return node->callees.begin(); }
  static ChildIteratorType child_end(NodeRef node) { return node->callees.end(); }
  // NOLINTEND(readability-identifier-naming)
};

namespace rock::rir {
namespace {

void addOwnEffects(const Module &module, const Value &instruction, Effects &effects) {
  const auto keep = [&](llvm::ArrayRef<Value *> values) {
    for (const Value *value : values)
      effects.kept |= withNestedSites(module, value->type.sites);
  };
  const llvm::ArrayRef<Value *> operands = instruction.operands;
  if (instruction.variable)
    effects.touched.set(instruction.variable->index);
  switch (instruction.op) {
  case Op::Store:
    effects.stored.set(instruction.variable->index);
    return keep(operands.front());
  case Op::ArraySet:
  case Op::ArrayPush:
  case Op::ArrayRoll:
  case Op::ArrayPop:
    effects.changed |= operands.front()->type.sites;
    return keep(operands.drop_front());
  case Op::Get:
    return keep(operands.back());
  case Op::Identical:
  case Op::Dump:
    return keep(operands);
  default:
    return;
  }
}

} // namespace

void Effects::include(const Effects &other) {
  changed |= other.changed;
  kept |= other.kept;
  touched |= other.touched;
  stored |= other.stored;
}

Sites withNestedSites(const Module &module, Sites sites) {
  for (Sites seen = 0; sites != seen;) {
    const int site = std::countr_zero(sites & ~seen);
    seen |= Sites{1} << site;
    sites |= module.contents[site].sites;
  }
  return sites;
}

CallGraph::CallGraph(Module &module) : nodes_(module.functions.size() + 1) {
  // The root reaches every node, so that each gets a summary.
  Node root;
  for (const auto &function : module.functions)
    addCalls(*function);
  for (Node &node : nodes_)
    root.callees.push_back(&node);
  for (auto cycle = llvm::scc_begin(&root); !cycle.isAtEnd(); ++cycle)
    summarise(module, *cycle, cycle.hasCycle());
}

llvm::BitVector CallGraph::findFrequentFunctions() const {
  llvm::BitVector frequent(nodes_.size());
  for (const Function *function : llvm::reverse(calleesFirst_)) {
    if (function->escapes || function->mayRecurse)
      frequent.set(function->index);
    const Loops loops(*function, ControlFlow(*function));
    function->forEachInstruction([&](const Value &call) {
      if (isCall(call) && (frequent.test(function->index) || loops.around(call.block)))
        frequent.set(calleeIndex(call));
    });
  }
  return frequent;
}

size_t CallGraph::calleeIndex(const Value &call) const {
  return call.op == Op::CallDirect ? call.function->index : nodes_.size() - 1;
}

void CallGraph::addCalls(Function &function) {
  Node &caller = nodes_[function.index];
  caller.function = &function;
  if (function.escapes)
    nodes_.back().callees.push_back(&caller);
  function.forEachInstruction([&](const Value &instruction) {
    if (!isCall(instruction))
      return;
    Node &callee = nodes_[calleeIndex(instruction)];
    caller.callees.push_back(&callee);
    ++callee.calls;
  });
}

void CallGraph::summarise(const Module &module, llvm::ArrayRef<Node *> cycle, bool isRecursive) {
  Effects &effects = effects_.emplace_back();
  for (Node *node : cycle) {
    for (const Node *callee : node->callees)
      if (callee->effects && callee->effects != &effects)
        effects.include(*callee->effects);
    node->effects = &effects;
    if (Function *function = node->function; function && function->isCalled) {
      function->mayRecurse = isRecursive;
      function->forEachInstruction(
          [&](const Value &each) { addOwnEffects(module, each, effects); });
      calleesFirst_.push_back(function);
    }
  }
}

} // namespace rock::rir
