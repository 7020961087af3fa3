#include "frontend/optimiser/analysis/call_graph.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/origins.h"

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

CallGraph::CallGraph(const Module &module)
    : nesting_(module), nodes_(module.functions.size() + 1), stored_(module.variables.size()) {
  // The root reaches every node, so that each gets a summary.
  Node root;
  for (const auto &function : module.functions)
    addCalls(*function);
  for (Node &node : nodes_)
    root.callees.push_back(&node);
  for (auto cycle = llvm::scc_begin(&root); !cycle.isAtEnd(); ++cycle)
    summarise(*cycle, cycle.hasCycle());
}

llvm::BitVector CallGraph::findFrequentFunctions() const {
  llvm::BitVector frequent(nodes_.size());
  for (const Function *function : llvm::reverse(calleesFirst_)) {
    if (function->escapes || isRecursive(*function))
      frequent.set(function->index);
    if (function->isCold)
      frequent.reset(function->index);
    const Loops &loops = loopsOf(*function);
    function->forEachInstruction([&](const Value &call) {
      // What a cold piece calls may be worth fast code, although that piece is not.
      if (has(call.op, kCalls) &&
          (frequent.test(function->index) || function->isCold || loops.around(call.block)) &&
          !(call.function && call.function->isCold))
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
  function.forEachInstruction([&](Value &instruction) {
    if (instruction.op == Op::Return)
      caller.returns.push_back(&instruction);
    if (instruction.op == Op::Store)
      stored_[instruction.variable->index].push_back(instruction.operands.front());
    if (!has(instruction.op, kCalls))
      return;
    Node &callee = nodes_[calleeIndex(instruction)];
    caller.callees.push_back(&callee);
    callee.calls.push_back(&instruction);
  });
}

void CallGraph::summarise(llvm::ArrayRef<Node *> cycle, bool isRecursive) {
  Effects &effects = effects_.emplace_back();
  for (Node *node : cycle) {
    for (const Node *callee : node->callees)
      if (callee->effects && callee->effects != &effects)
        effects.include(*callee->effects);
    node->effects = &effects;
    if (Function *function = node->function; function && function->isCalled) {
      node->isRecursive = isRecursive;
      node->sharesCycle = cycle.size() > 1;
      function->forEachInstruction([&](const Value &each) {
        effects.include(each, nesting_,
                        has(each.op, kChangesArray | kDropsItems) &&
                            isFresh(*each.operands.front()));
      });
      calleesFirst_.push_back(function);
    }
  }
}

} // namespace rock::rir
