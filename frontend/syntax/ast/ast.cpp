#include "frontend/syntax/ast/ast.h"

using llvm::cast;

namespace rock::ast {
namespace {

/// Hands each child to a callback, whether it is held alone, in a list or not at all.
struct ChildVisitor {
  llvm::function_ref<void(const Node &)> visit;

  void one(const Node *child) const {
    if (child)
      visit(*child);
  }
  void one(const Step &step) const { one(step.operand); }
  void one(const Branch &branch) const { all(branch.condition, branch.body); }
  template <typename T> void one(llvm::ArrayRef<T> children) const {
    for (const T &child : children)
      one(child);
  }
  template <typename... Children> void all(const Children &...children) const {
    (one(children), ...);
  }

  void of(const Node &) const {}
  void of(const Subscript &node) const { all(node.base, node.indices); }
  void of(const Not &node) const { all(node.operand); }
  void of(const Chain &node) const { all(node.first, node.steps); }
  void of(const Call &node) const { all(node.callee, node.arguments); }
  void of(const Remove &node) const { all(node.source); }
  void of(const Assign &node) const { all(node.value, node.target); }
  void of(const Increment &node) const { all(node.target); }
  void of(const Turn &node) const { all(node.target); }
  void of(const Mutation &node) const { all(node.source, node.target, node.parameter); }
  void of(const Push &node) const { all(node.target, node.values); }
  void of(const Listen &node) const { all(node.target); }
  void of(const Output &node) const { all(node.value); }
  void of(const Evaluate &node) const { all(node.value); }
  void of(const If &node) const { all(node.branches, node.otherwise); }
  void of(const Loop &node) const { all(node.condition, node.body); }
  void of(const ForEach &node) const { all(node.value, node.key, node.collection, node.body); }
  void of(const Return &node) const { all(node.value); }
  void of(const Function &node) const { all(node.name, node.parameters, node.body); }
};

} // namespace

const Name *Program::intern(llvm::StringRef canonical, llvm::StringRef spelling) {
  auto [entry, isNew] = namesByCanonical_.try_emplace(canonical);
  if (isNew) {
    entry->second = {entry->first(), saveText(spelling), static_cast<unsigned>(names_.size())};
    names_.push_back(&entry->second);
  }
  return &entry->second;
}

const Name *Program::findName(llvm::StringRef canonical) const {
  auto entry = namesByCanonical_.find(canonical);
  return entry == namesByCanonical_.end() ? nullptr : &entry->second;
}

void forEachChild(const Node &node, llvm::function_ref<void(const Node &)> visit) {
  switch (node.kind) {
#define NODE(Class)                                                                                \
  case Kind::Class:                                                                                \
    return ChildVisitor{visit}.of(cast<Class>(node));
#include "frontend/syntax/ast/nodes.def"
  }
}

void forEachNode(const Node &node, llvm::function_ref<void(const Node &)> visit) {
  visit(node);
  forEachChild(node, [&](const Node &child) { forEachNode(child, visit); });
}

void forEachNode(Block block, llvm::function_ref<void(const Node &)> visit) {
  for (const Stmt *stmt : block)
    forEachNode(*stmt, visit);
}

void forEachBody(const Stmt &stmt, llvm::function_ref<void(Block)> visit) {
  if (const auto *conditional = llvm::dyn_cast<If>(&stmt)) {
    for (const Branch &branch : conditional->branches)
      visit(branch.body);
    visit(conditional->otherwise);
  } else if (const auto *loop = llvm::dyn_cast<Loop>(&stmt)) {
    visit(loop->body);
  } else if (const auto *each = llvm::dyn_cast<ForEach>(&stmt)) {
    visit(each->body);
  } else if (const auto *function = llvm::dyn_cast<Function>(&stmt)) {
    visit(function->body);
  }
}

const Extent *extentOf(const Node &node) {
  switch (node.kind) {
  case Kind::If:
    return &cast<If>(node).extent;
  case Kind::Loop:
    return &cast<Loop>(node).extent;
  case Kind::ForEach:
    return &cast<ForEach>(node).extent;
  case Kind::Function:
    return &cast<Function>(node).extent;
  default:
    return nullptr;
  }
}

SourceRange wholeRange(const Node &node) {
  const Extent *extent = extentOf(node);
  return {node.range.begin, extent ? std::max(extent->end, node.range.end) : node.range.end};
}

const Expr *writtenPlace(const Stmt &stmt) {
  switch (stmt.kind) {
  case Kind::Assign:
    return cast<Assign>(stmt).target;
  case Kind::Increment:
    return cast<Increment>(stmt).target;
  case Kind::Turn:
    return cast<Turn>(stmt).target;
  case Kind::Push:
    return cast<Push>(stmt).target;
  case Kind::Listen:
    return cast<Listen>(stmt).target;
  case Kind::Function:
    return cast<Function>(stmt).name;
  case Kind::Mutation: {
    const auto &mutation = cast<Mutation>(stmt);
    return mutation.target ? mutation.target : mutation.source;
  }
  default:
    return nullptr;
  }
}

void forEachBinding(const Node &node, llvm::function_ref<void(const Variable &)> visit) {
  auto bind = [&](const Expr *target) {
    if (const auto *variable = llvm::dyn_cast_or_null<Variable>(target))
      visit(*variable);
  };
  if (const auto *assign = llvm::dyn_cast<Assign>(&node)) {
    if (!assign->isCompound)
      bind(assign->target);
  } else if (const auto *mutation = llvm::dyn_cast<Mutation>(&node)) {
    bind(mutation->target);
  } else if (const auto *listen = llvm::dyn_cast<Listen>(&node)) {
    bind(listen->target);
  } else if (const auto *loop = llvm::dyn_cast<ForEach>(&node)) {
    bind(loop->value);
    bind(loop->key);
  } else if (const auto *function = llvm::dyn_cast<Function>(&node)) {
    bind(function->name);
    llvm::for_each(function->parameters, bind);
  }
}

const Expr &baseOf(const Expr &expr) {
  const auto *subscript = llvm::dyn_cast<Subscript>(&expr);
  return subscript ? *subscript->base : expr;
}

} // namespace rock::ast
