#include "frontend/lower/sharing.h"

using llvm::dyn_cast;

namespace rock::lower {
namespace {

class SharingFinder {
public:
  explicit SharingFinder(const resolve::Resolution &resolution) : resolution_(resolution) {}

  /// Says whether `node` is an expression with a call in it.
  bool visit(const ast::Node &node) {
    llvm::SmallVector<const ast::Expr *, 4> operands;
    bool hasCall = false;
    ast::forEachChild(node, [&](const ast::Node &child) {
      hasCall |= visit(child);
      if (const auto *operand = dyn_cast<ast::Expr>(&child))
        operands.push_back(operand);
    });
    // An operand that waits for a call to end is one more holder of its array.
    if (hasCall)
      for (const ast::Expr *operand : operands)
        handOn(*operand, /*endsCall=*/false);
    visitStatement(node);
    return llvm::isa<ast::Expr>(node) && (hasCall || llvm::isa<ast::Call>(node));
  }

  llvm::DenseSet<const resolve::Variable *> shared;

private:
  void visitStatement(const ast::Node &node) {
    if (const auto *assignment = dyn_cast<ast::Assign>(&node)) {
      if (handOn(*assignment->value, /*endsCall=*/false))
        share(resolution_.writes.lookup(assignment->target), /*endsCall=*/false);
    } else if (const auto *push = dyn_cast<ast::Push>(&node)) {
      for (const ast::Expr *value : push->values)
        handOn(*value, /*endsCall=*/false);
    } else if (const auto *result = dyn_cast<ast::Return>(&node)) {
      handOn(*result->value, /*endsCall=*/true);
    }
  }

  /// Notes that something else gets the value of `expr`. Gives whether that can be an array that
  /// already has a holder.
  bool handOn(const ast::Expr &expr, bool endsCall) {
    const auto *chain = dyn_cast<ast::Chain>(&expr);
    if (chain && ast::isLogical(chain->steps.front().op)) {
      ast::forEachChild(expr, [&](const ast::Node &operand) {
        handOn(llvm::cast<ast::Expr>(operand), endsCall);
      });
      return true;
    }
    share(resolution_.reads.lookup(&expr), endsCall);
    return llvm::isa<ast::Variable, ast::Pronoun, ast::Subscript, ast::Call, ast::Remove>(expr);
  }

  void share(const resolve::Meanings &meanings, bool endsCall) {
    const auto add = [&](const resolve::Variable *variable) {
      if (variable && (!endsCall || variable->isCaptured || variable->scope->isTopLevel()))
        shared.insert(variable);
    };
    for (const resolve::Binding &binding : meanings) {
      add(binding.home);
      for (const resolve::Variable *variable : binding.chain)
        add(variable);
    }
  }

  const resolve::Resolution &resolution_;
};

} // namespace

llvm::DenseSet<const resolve::Variable *>
findSharedVariables(const ast::Program &program, const resolve::Resolution &resolution) {
  SharingFinder finder(resolution);
  for (const ast::Stmt *statement : program.body)
    finder.visit(*statement);
  return std::move(finder.shared);
}

} // namespace rock::lower
