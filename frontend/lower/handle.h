// The lowering of each kind of node. The handle_*.cpp files define these by subject.

#pragma once

#include "frontend/lower/context.h"

namespace rock::lower {

#define EXPRESSION(Class) rir::Value *handle(FunctionContext &context, const ast::Class &node);
#define STATEMENT(Class) void handle(FunctionContext &context, const ast::Class &node);
#include "frontend/syntax/ast/nodes.def"

/// Emits an expression and gives its value, which is never Unset.
rir::Value *lowerExpr(FunctionContext &context, const ast::Expr &expr);

/// Emits expressions from left to right.
llvm::SmallVector<rir::Value *, 2> lowerExprs(FunctionContext &context,
                                              llvm::ArrayRef<ast::Expr *> exprs);

/// Emits a branch on whether an expression is truthy.
void lowerCondition(FunctionContext &context, const ast::Expr &condition, rir::Block *whenTruthy,
                    rir::Block *whenFalsy);

/// Emits statements. The current block is left open, even if nothing leads to it.
void lowerBlock(FunctionContext &context, ast::Block block);

/// Emits the whole of the function that a scope other than the top level belongs to.
void lowerFunction(SongContext &song, const resolve::Scope &scope);

/// Ends the current call with `value`, or with the default result. At the top level, that ends
/// the program.
void leaveScope(FunctionContext &context, rir::Value *value = nullptr);

} // namespace rock::lower
