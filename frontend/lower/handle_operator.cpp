// Arithmetic, comparisons and logic, as values and as conditions.

#include "frontend/lower/handle.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::lower {
namespace {

using ast::BinaryOp;
using rir::Op;
using rir::Value;

Op opcodeOf(BinaryOp op) {
  switch (op) {
  case BinaryOp::Add:
    return Op::Add;
  case BinaryOp::Subtract:
    return Op::Subtract;
  case BinaryOp::Multiply:
    return Op::Multiply;
  case BinaryOp::Divide:
    return Op::Divide;
  case BinaryOp::Equal:
  case BinaryOp::NotEqual:
    return Op::Equal;
  case BinaryOp::Identical:
  case BinaryOp::NotIdentical:
    return Op::Identical;
  case BinaryOp::Less:
  case BinaryOp::NotLess:
    return Op::Less;
  case BinaryOp::LessEqual:
  case BinaryOp::NotLessEqual:
    return Op::AtMost;
  case BinaryOp::Greater:
  case BinaryOp::NotGreater:
    return Op::Greater;
  case BinaryOp::GreaterEqual:
  case BinaryOp::NotGreaterEqual:
    return Op::AtLeast;
  default:
    llvm_unreachable("logical operators are control flow");
  }
}

/// Emits an expression for its truthiness, as a Bool.
Value *lowerTruth(FunctionContext &context, const ast::Expr &expr) {
  Value *value = lowerExpr(context, expr);
  const auto *chain = llvm::dyn_cast<ast::Chain>(&expr);
  const bool isBool =
      llvm::isa<ast::Not>(expr) || (chain && ast::isComparison(chain->steps.front().op));
  return isBool ? value : context.emit(Op::Truthy, value);
}

Value *applyStrict(FunctionContext &context, Value *left, const ast::Step &step) {
  context.song.trace.leftOperands[&step] = left;
  Value *right = lowerExpr(context, *step.operand);
  Value *result = context.emitAt(step.opRange.begin, opcodeOf(step.op), {left, right});
  return ast::isNegated(step.op) ? context.emit(Op::Not, result) : result;
}

/// `and` and `or` give the operand that decides them; `nor` gives a boolean.
Value *applyLogical(FunctionContext &context, Value *left, const ast::Step &step) {
  const bool isNor = step.op == BinaryOp::Nor;
  Value *truthy = context.emitAt(step.opRange.begin, Op::Truthy, left);
  Value *decides = step.op == BinaryOp::And ? context.emit(Op::Not, truthy) : truthy;
  Merge done(context, "logic.done");
  context.divert(decides, "logic.short",
                 [&] { done.arrive(isNor ? context.boolean(false) : left); });
  return done.finish(isNor ? context.emit(Op::Not, lowerTruth(context, *step.operand))
                           : lowerExpr(context, *step.operand));
}

void lowerLogicalCondition(FunctionContext &context, const ast::Chain &chain,
                           rir::Block *whenTruthy, rir::Block *whenFalsy) {
  /// A right operand: where it starts, and where each outcome leads.
  struct Test {
    const ast::Expr *operand;
    rir::Block *start;
    rir::Block *whenTruthy;
    rir::Block *whenFalsy;
  };

  // Each operator, from the last, decides where everything to its left leads.
  llvm::SmallVector<Test> tests;
  for (const ast::Step &step : llvm::reverse(chain.steps)) {
    const bool isAnd = step.op == BinaryOp::And;
    if (step.op == BinaryOp::Nor)
      std::swap(whenTruthy, whenFalsy);
    rir::Block *start = context.makeBlock(isAnd ? "and.right" : "or.right");
    tests.push_back({step.operand, start, whenTruthy, whenFalsy});
    (isAnd ? whenTruthy : whenFalsy) = start;
  }

  lowerCondition(context, *chain.first, whenTruthy, whenFalsy);
  for (const Test &test : llvm::reverse(tests)) {
    context.enter(test.start);
    lowerCondition(context, *test.operand, test.whenTruthy, test.whenFalsy);
  }
}

} // namespace

Value *handle(FunctionContext &context, const ast::Not &node) {
  return context.emit(Op::Not, lowerTruth(context, *node.operand));
}

Value *handle(FunctionContext &context, const ast::Chain &node) {
  Value *value = lowerExpr(context, *node.first);
  for (const ast::Step &step : node.steps)
    value = ast::isLogical(step.op) ? applyLogical(context, value, step)
                                    : applyStrict(context, value, step);
  return value;
}

void lowerCondition(FunctionContext &context, const ast::Expr &condition, rir::Block *whenTruthy,
                    rir::Block *whenFalsy) {
  if (const auto *negation = llvm::dyn_cast<ast::Not>(&condition))
    return lowerCondition(context, *negation->operand, whenFalsy, whenTruthy);
  const auto *chain = llvm::dyn_cast<ast::Chain>(&condition);
  if (chain && ast::isLogical(chain->steps.front().op))
    return lowerLogicalCondition(context, *chain, whenTruthy, whenFalsy);
  context.branch(lowerTruth(context, condition), whenTruthy, whenFalsy);
}

} // namespace rock::lower
