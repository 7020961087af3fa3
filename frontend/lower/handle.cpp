#include "frontend/lower/handle.h"

namespace rock::lower {

rir::Value *lowerExpr(FunctionContext &context, const ast::Expr &expr) {
  switch (expr.kind) {
#define EXPRESSION(Class)                                                                          \
  case ast::Kind::Class:                                                                           \
    return context.song.trace.record(expr, handle(context, llvm::cast<ast::Class>(expr)));
#include "frontend/syntax/ast/nodes.def"
  default:
    llvm_unreachable("not an expression");
  }
}

llvm::SmallVector<rir::Value *, 2> lowerExprs(FunctionContext &context,
                                              llvm::ArrayRef<ast::Expr *> exprs) {
  llvm::SmallVector<rir::Value *, 2> values;
  for (const ast::Expr *expr : exprs)
    values.push_back(lowerExpr(context, *expr));
  return values;
}

void lowerBlock(FunctionContext &context, ast::Block block) {
  for (const ast::Stmt *statement : block) {
    context.setLocation(statement->range.begin);
    switch (statement->kind) {
#define STATEMENT(Class)                                                                           \
  case ast::Kind::Class:                                                                           \
    handle(context, llvm::cast<ast::Class>(*statement));                                           \
    break;
#include "frontend/syntax/ast/nodes.def"
    default:
      llvm_unreachable("not a statement");
    }
  }
}

} // namespace rock::lower
