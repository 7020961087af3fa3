// Reading variables, and the statements that give them a new value.

#include "frontend/lower/handle.h"
#include "frontend/lower/place.h"

namespace rock::lower {
namespace {

using rir::Op;
using rir::Value;

/// Finishes a statement that puts `value` in `place`.
void assign(FunctionContext &context, const ast::Stmt &statement, const Place &place,
            Value *value) {
  const bool isRockstar2 = context.edition.operators == OperatorRules::Rockstar2;
  if (llvm::isa<ast::Assign>(statement) && isRockstar2)
    place.writeAfresh(value);
  else
    place.write(value);
  trackSubject(context, *ast::writtenPlace(statement));
  if (context.finalStatements.contains(&statement))
    context.yield(statement, place.valueOfWrite(value));
}

Op opcodeOf(ast::Direction direction) {
  if (direction == ast::Direction::Nearest)
    return Op::TurnAround;
  return direction == ast::Direction::Up ? Op::TurnUp : Op::TurnDown;
}

Value *mutate(FunctionContext &context, const ast::Mutation &node, Value *source) {
  Value *parameter =
      node.parameter ? lowerExpr(context, *node.parameter) : context.constantOf(rir::Tag::Unset);
  const Op op = node.op == ast::MutationOp::Split  ? Op::Split
                : node.op == ast::MutationOp::Join ? Op::Join
                                                   : Op::Cast;
  return context.emitAt(node.range.begin, op, {source, parameter});
}

/// Reads a line, or the edition's value for the end of the input.
Value *readLine(FunctionContext &context) {
  Value *line = context.emit(Op::Listen);
  if (!context.edition.endOfInputIsNull)
    return context.emit(Op::Defined, line);
  Merge done(context, "listen.done");
  context.divert(line, rir::kText, "listen.line", [&](Value *text) { done.arrive(text); });
  return done.finish(context.constantOf(rir::Tag::Null));
}

} // namespace

Value *handle(FunctionContext &context, const ast::Variable &node) {
  return Place(context, node).read();
}

Value *handle(FunctionContext &context, const ast::Pronoun &node) {
  return Place(context, node).read();
}

Value *handle(FunctionContext &context, const ast::ProgramArguments &) {
  return context.emit(Op::Arguments);
}

Value *handle(FunctionContext &context, const ast::Subscript &node) {
  return Place(context, node).read();
}

void handle(FunctionContext &context, const ast::Assign &node) {
  Value *early = context.edition.valueBeforeSubscripts ? lowerExpr(context, *node.value) : nullptr;
  const Place place(context, *node.target);
  assign(context, node, place, early ? early : lowerExpr(context, *node.value));
}

void handle(FunctionContext &context, const ast::Increment &node) {
  const Place place(context, *node.target);
  Value *old = place.read();
  assign(context, node, place,
         context.emitAt(node.range.begin, Op::Increment, {old, context.integer(node.amount)}));
}

void handle(FunctionContext &context, const ast::Turn &node) {
  const Place place(context, *node.target);
  assign(context, node, place,
         context.emitAt(node.range.begin, opcodeOf(node.direction), place.read()));
}

void handle(FunctionContext &context, const ast::Mutation &node) {
  if (node.target) {
    Value *result = mutate(context, node, lowerExpr(context, *node.source));
    return assign(context, node, Place(context, *node.target), result);
  }
  const Place place(context, *node.source);
  assign(context, node, place, mutate(context, node, place.read()));
}

void handle(FunctionContext &context, const ast::Listen &node) {
  Value *line = readLine(context);
  if (node.target)
    assign(context, node, Place(context, *node.target), line);
  else
    context.yield(node, line);
}

} // namespace rock::lower
