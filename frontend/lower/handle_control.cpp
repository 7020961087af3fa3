// Conditionals, loops and the statements that leave them.

#include "frontend/lower/handle.h"
#include "frontend/lower/place.h"
#include "frontend/lower/resolve/resolve.h"

#include "llvm/ADT/STLExtras.h"

#include <utility>

namespace rock::lower {
namespace {

using rir::Op;
using rir::Value;

void trackTestedSubject(FunctionContext &context, const ast::Expr &condition) {
  if (const ast::Variable *tested = resolve::testedVariable(condition))
    trackSubject(context, *tested);
}

void lowerLoopBody(FunctionContext &context, const ast::Stmt &loop, ast::Block body,
                   LoopTargets targets) {
  // A round that is cut short has no value, whatever the one before had.
  context.yield(loop, context.constantOf(rir::Tag::Null));
  context.loops.push_back(targets);
  lowerBlock(context, body);
  context.loops.pop_back();
  context.setLocation(loop.range.begin);
}

void assignLoopVariable(FunctionContext &context, const ast::Variable &variable, Value *value) {
  Place(context, variable).write(value);
  trackSubject(context, variable);
}

/// The value whose items a `for` loop walks. A sum starts with the very items of its first operand.
Value *itemOwner(FunctionContext &context, const ast::Expr &collection, Value *source) {
  const auto *sum = llvm::dyn_cast<ast::Chain>(&collection);
  const auto adds = [](const ast::Step &step) { return step.op == ast::BinaryOp::Add; };
  if (sum && llvm::isa<ast::Variable, ast::Pronoun>(sum->first) && llvm::all_of(sum->steps, adds))
    return lowerExpr(context, *sum->first);
  return source;
}

/// A key that is an array stays the table's own: changing it would lose its entry.
Value *entryKey(FunctionContext &context, Value *source, Value *round) {
  return context.emit(Op::CopyArgument, context.emit(Op::EntryKey, {source, round}));
}

/// Outside a loop, `break` and `continue` end the function or the song.
void leaveRound(FunctionContext &context, rir::Block *LoopTargets::*target) {
  if (context.loops.empty())
    leaveScope(context);
  else
    context.jump(context.loops.back().*target);
  context.enterDeadCode();
}

} // namespace

void handle(FunctionContext &context, const ast::If &node) {
  Merge end(context, "if.end");
  for (const ast::Branch &branch : node.branches) {
    rir::Block *then = context.makeBlock("if.then");
    rir::Block *otherwise = context.makeBlock("if.else");
    context.setLocation(branch.condition->range.begin);
    trackTestedSubject(context, *branch.condition);
    lowerCondition(context, *branch.condition, then, otherwise);
    context.enter(then);
    lowerBlock(context, branch.body);
    end.arrive();
    context.enter(otherwise);
  }
  lowerBlock(context, node.otherwise);
  end.finish();
}

void handle(FunctionContext &context, const ast::Loop &node) {
  const std::string keyword = node.isUntil ? "until" : "while";
  rir::Block *test = context.makeBlock(keyword + ".test");
  rir::Block *body = context.makeBlock(keyword + ".body");
  rir::Block *end = context.makeBlock(keyword + ".end");

  context.fallInto(test);
  lowerCondition(context, *node.condition, node.isUntil ? end : body, node.isUntil ? body : end);
  context.enter(body);
  trackTestedSubject(context, *node.condition);
  lowerLoopBody(context, node, node.body, {test, end});
  context.jump(test);
  context.enter(end);
}

void handle(FunctionContext &context, const ast::ForEach &node) {
  rir::Block *test = context.makeBlock("for.test");
  rir::Block *body = context.makeBlock("for.body");
  rir::Block *next = context.makeBlock("for.next");
  rir::Block *end = context.makeBlock("for.end");
  Value *round = context.function().addParameter(test, "round");

  const bool isKeyed = node.overKeyedPart;
  Value *source = lowerExpr(context, *node.collection);
  Value *owner =
      isKeyed ? context.constantOf(rir::Tag::Null) : itemOwner(context, *node.collection, source);
  Value *count = context.emitAt(node.collection->range.begin,
                                isKeyed ? Op::EntryCount : Op::ItemCount, source);
  context.fallInto(test, context.integer(0));
  context.branch(context.emit(Op::Less, {round, count}), body, end);

  context.enter(body);
  assignLoopVariable(context, *node.value,
                     context.emit(isKeyed ? Op::EntryValue : Op::ItemAt, {source, round}));
  if (node.key)
    assignLoopVariable(context, *node.key, isKeyed ? entryKey(context, source, round) : round);
  const WalkedItem item{context.addTemporary(), round};
  context.store(item.owner, owner);
  const WalkedItem shadowed = std::exchange(context.walkedItems[node.value->name], item);
  lowerLoopBody(context, node, node.body, {next, end});
  context.walkedItems[node.value->name] = shadowed;

  context.fallInto(next);
  context.jump(test, context.emit(Op::IntAdd, {round, context.integer(1)}));
  context.enter(end);
}

void handle(FunctionContext &context, const ast::Break &) {
  leaveRound(context, &LoopTargets::end);
}

void handle(FunctionContext &context, const ast::Continue &) {
  leaveRound(context, &LoopTargets::next);
}

void handle(FunctionContext &context, const ast::Exit &) {
  context.emit(Op::Exit);
  context.enterDeadCode();
}

} // namespace rock::lower
