#include "frontend/check/lint/lint.h"

#include "frontend/check/lint/checks.h"
#include "frontend/check/lint/reachability.h"

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::Twine;

namespace rock::lint {
namespace {

void checkNegativeCompound(const LintContext &context, const Assign &assign) {
  if (!assign.isCompound)
    return;
  const Step &step = llvm::cast<Chain>(assign.value)->steps.front();
  const Expr *first = step.operand;
  while (const auto *chain = dyn_cast<Chain>(first))
    first = chain->first;
  const auto *number = dyn_cast<NumberLiteral>(first);
  if (!number || context.source.text(step.opRange) != "-" ||
      step.opRange.end != number->range.begin)
    return;
  llvm::StringRef target = context.source.text(assign.target->range);
  llvm::StringRef amount = context.source.text(step.operand->range);
  // Where `let` makes a local, `put` would not.
  const std::string assignment = context.edition.assignmentScope == AssignmentScope::OuterElseLocal
                                     ? ("put -" + amount + " into " + target).str()
                                     : ("let " + target + " = -" + amount).str();
  context.diagnostics
      .warn(Warning::NegativeCompound, {step.opRange.begin, number->range.end},
            "this subtracts " + amount + " from '" + target + "'; it does not assign -" + amount)
      .note("write '" + assignment + "' to assign, or 'minus " + amount + "' to subtract");
}

void checkArgumentCount(const LintContext &context, const Call &call) {
  const auto *callee = dyn_cast<Variable>(call.callee);
  const Function *function = callee ? context.names.onlyFunction(*callee->name) : nullptr;
  if (!function || function->parameters.size() == call.arguments.size())
    return;
  // `taking nothing` answers `takes nothing`.
  if (function->parameters.empty() && call.arguments.size() == 1 &&
      llvm::isa<ConstantLiteral>(call.arguments.front()))
    return;
  context.diagnostics
      .warn(Warning::ArgumentCount, call.range,
            "'" + callee->name->spelling + "' takes " +
                countOf(function->parameters.size(), "argument") + ", but is given " +
                Twine(call.arguments.size()))
      .note(function->range, "it is defined here");
}

bool wantsTypes(const Diagnostics &diagnostics) {
  using enum Warning;
  return llvm::any_of(std::array{AlwaysFails, NestedSubscript, ArraySubtraction, DiscardedRow,
                                 IsNot, RecordAsEmpty, CommentAsOperand},
                      [&](Warning warning) { return diagnostics.isEnabled(warning); });
}

} // namespace

void checkSong(Interpretation &song, Diagnostics &diagnostics) {
  const Program &program = song.program();
  const NameFacts names(program);
  const SongTypes *types = wantsTypes(diagnostics) ? song.types() : nullptr;
  const LintContext context{program,           song.source, song.edition, names,
                            song.resolution(), types,       diagnostics};
  checkNeverAssigned(context);
  checkPronounAsName(context);
  checkReusedArrays(context);
  checkIndentation(context);
  forEachUnreachable(program.body, [&](const Stmt &unreachable, const Stmt &cause) {
    diagnostics.warn(Warning::UnreachableCode, unreachable.range, "this can never run")
        .note(cause.range, "the block is always left here");
  });
  forEachNode(program.body, [&](const Node &node) {
    if (const auto *assign = dyn_cast<Assign>(&node)) {
      checkPoeticVariable(context, *assign);
      checkNegativeCompound(context, *assign);
    } else if (const auto *call = dyn_cast<Call>(&node)) {
      checkArgumentCount(context, *call);
    } else if (const auto *chain = dyn_cast<Chain>(&node)) {
      checkEquality(context, *chain);
    } else if (const auto *variable = dyn_cast<Variable>(&node)) {
      checkCommentAsOperand(context, *variable);
    }
  });
  if (types) {
    checkFailures(context, *types);
    checkArrayTraps(context, *types);
  }
}

} // namespace rock::lint
