// Declaring, entering, calling and leaving functions.

#include "frontend/lower/handle.h"
#include "frontend/lower/place.h"

namespace rock::lower {
namespace {

using rir::Op;
using rir::Value;

/// What a function gives if nothing else gives it a result.
Value *defaultResult(FunctionContext &context) {
  return context.constantOf(context.edition.lastStatementIsResult ? rir::Tag::Null
                                                                  : rir::Tag::Mysterious);
}

/// Collects the statements, at any depth, that can be the last of `block` to run.
void collectFinalStatements(ast::Block block, llvm::DenseSet<const ast::Stmt *> &statements) {
  if (block.empty() || llvm::isa<ast::Return>(block.back()))
    return;
  if (const auto *conditional = llvm::dyn_cast<ast::If>(block.back())) {
    for (const ast::Branch &branch : conditional->branches)
      collectFinalStatements(branch.body, statements);
    return collectFinalStatements(conditional->otherwise, statements);
  }
  statements.insert(block.back());
  if (const auto *loop = llvm::dyn_cast<ast::Loop>(block.back()))
    collectFinalStatements(loop->body, statements);
  else if (const auto *forEach = llvm::dyn_cast<ast::ForEach>(block.back()))
    collectFinalStatements(forEach->body, statements);
}

void setUpResult(FunctionContext &context) {
  if (context.edition.lastStatementIsResult)
    collectFinalStatements(context.scope.function->body, context.finalStatements);
  if (context.finalStatements.empty())
    return;
  context.result = context.addTemporary();
  context.store(context.result, defaultResult(context));
}

void setUpHeapScopes(FunctionContext &context) {
  const Frame &frame = context.song.frame(context.scope);
  if (context.scope.isClosure())
    context.outerScope = context.function().addParameter(context.block(), "scope");
  if (context.scope.hasCaptured)
    context.ownScope = context.emit(Op::NewScope, context.integer(frame.slotCount));
  if (frame.link)
    context.store(frame.link, context.outerScope, context.ownScope);
}

void receiveArguments(FunctionContext &context) {
  for (const ast::Variable *parameter : context.scope.function->parameters) {
    Value *argument =
        context.function().addParameter(context.function().entry(), parameter->name->spelling);
    Place(context, *parameter).write(context.emit(Op::CopyArgument, argument));
    trackSubject(context, *parameter);
  }
}

/// A call that gives nothing was made for its effect, so that is not shown.
void echo(FunctionContext &context, const ast::Expr &expr, Value *value) {
  const rir::Tags nothing = rir::Tag::Null | rir::Tag::Mysterious;
  const rir::Tags shown = llvm::isa<ast::Call>(expr) ? rir::kDefined - nothing : rir::kDefined;
  Merge done(context, "echo.done");
  context.divert(value, shown, "echo", [&](Value *result) {
    context.emit(Op::Print, result);
    done.arrive();
  });
  done.finish();
}

} // namespace

void lowerFunction(SongContext &song, const resolve::Scope &scope) {
  FunctionContext context(song, scope, *song.frame(scope).function);
  setUpHeapScopes(context);
  setUpResult(context);
  startSubject(context, nullptr);
  receiveArguments(context);
  lowerBlock(context, scope.function->body);
  leaveScope(context, context.result ? context.loadAssigned(context.result) : nullptr);
}

void leaveScope(FunctionContext &context, Value *value) {
  if (context.scope.isTopLevel())
    context.emit(Op::Exit);
  else
    context.emit(Op::Return, value ? value : defaultResult(context));
}

void handle(FunctionContext &context, const ast::Function &node) {
  const resolve::Scope &inner = *context.resolution.scopeOf.lookup(&node);
  Value *heapScope = context.ownScope ? context.ownScope : context.outerScope;
  Value *closure =
      context.closure(context.song.frame(inner).function, inner.isClosure() ? heapScope : nullptr);
  Place(context, *node.name).write(closure);
  trackSubject(context, *node.name);
  context.yield(node, closure);
}

Value *handle(FunctionContext &context, const ast::Call &node) {
  llvm::SmallVector<Value *, 4> operands{lowerExpr(context, *node.callee)};
  operands.append(lowerExprs(context, node.arguments));
  return context.emitAt(node.range.begin, Op::Call, operands);
}

void handle(FunctionContext &context, const ast::Evaluate &node) {
  Value *value = lowerExpr(context, *node.value);
  if (&node == context.song.echoed)
    echo(context, *node.value, value);
  context.yield(node, value);
}

void handle(FunctionContext &context, const ast::Return &node) {
  Value *value = lowerExpr(context, *node.value);
  context.setLocation(node.range.begin);
  leaveScope(context, value);
  context.enterDeadCode();
}

} // namespace rock::lower
