#include "frontend/check/choose/outer_uses.h"

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;
using rock::resolve::Binding;

namespace rock {

bool reachesOut(const Binding &binding, const Function *function) {
  const auto isOuter = [&](const resolve::Variable *variable) {
    return variable && variable->scope->function != function;
  };
  return isOuter(binding.home) || llvm::any_of(binding.chain, isOuter);
}

OuterUses::OuterUses(Interpretation &song) : resolution_(song.resolution()) {
  for (const Stmt *statement : song.program().body)
    visit(*statement, nullptr);
}

bool OuterUses::mayAssign(StringRef callee, StringRef name) const {
  constexpr size_t kMostFunctions = 64;
  llvm::SmallSetVector<StringRef, 8> reached;
  reached.insert(callee);
  for (size_t index = 0; index < reached.size(); ++index) {
    const auto found = functions_.find(reached[index]);
    if (index == kMostFunctions || found == functions_.end())
      return assignedByAny_.contains(name);
    if (found->second.assigned.contains(name))
      return true;
    reached.insert(found->second.callees.begin(), found->second.callees.end());
  }
  return false;
}

void OuterUses::visit(const Node &node, const Function *owner) {
  const auto isCaptured = [](const resolve::Variable *variable) { return variable->isCaptured; };
  const auto *use = dyn_cast<Expr>(&node);
  for (const Binding &binding : resolution_.reads.lookup(use))
    if (binding.name &&
        (!owner || reachesOut(binding, owner) || llvm::any_of(binding.chain, isCaptured))) {
      reads_.insert(node.range.begin.offset);
      SourceLocation &last = lastReads_[binding.name->canonical];
      last = std::max(last, owner ? SourceLocation{UINT32_MAX} : node.range.begin);
    }
  for (const Binding &binding : resolution_.writes.lookup(use))
    if (owner && binding.name && reachesOut(binding, owner)) {
      writes_.insert(node.range.begin.offset);
      functions_[owner->name->name->canonical].assigned.insert(binding.name->canonical);
      assignedByAny_.insert(binding.name->canonical);
    }
  if (const auto *call = dyn_cast<Call>(&node); call && owner) {
    const Name *callee = resolution_.onlyName(*call->callee);
    functions_[owner->name->name->canonical].callees.insert(callee ? callee->canonical : "");
  }
  const auto *function = dyn_cast<Function>(&node);
  if (function)
    functions_.try_emplace(function->name->name->canonical);
  forEachChild(node, [&](const Node &child) {
    visit(child, function && &child != function->name ? function : owner);
  });
}

} // namespace rock
