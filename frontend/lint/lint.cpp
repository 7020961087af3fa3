#include "frontend/lint/lint.h"

#include "frontend/lint/checks.h"

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::Twine;

namespace rock {
namespace {

void checkNegativeCompound(const LintContext &context, const Assign &assign) {
  if (!assign.isCompound)
    return;
  const Step &step = llvm::cast<Chain>(assign.value)->steps.front();
  const auto *number = dyn_cast<NumberLiteral>(step.operand);
  if (!number || context.source.text(step.opRange) != "-" ||
      step.opRange.end != number->range.begin)
    return;
  llvm::StringRef target = context.source.text(assign.target->range);
  context.diagnostics
      .warn(Warning::NegativeCompound, {step.opRange.begin, number->range.end},
            "this subtracts " + number->text + " from '" + target + "'; it does not assign -" +
                number->text)
      .note("write 'put -" + number->text + " into " + target + "' to assign, or 'minus " +
            number->text + "' to subtract");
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

void checkNestedSubscript(const LintContext &context, const Subscript &outer) {
  const Expr *index = outer.indices.back();
  while (const auto *chain = dyn_cast<Chain>(index))
    index = chain->steps.back().operand;
  const auto *inner = dyn_cast<Subscript>(index);
  const auto *row = inner ? dyn_cast<Variable>(inner->base) : nullptr;
  if (!row || context.names.holdings(*row) != kHoldsNumber)
    return;
  context.diagnostics
      .warn(Warning::NestedSubscript, inner->range,
            "the second 'at' applies to '" + row->name->spelling + "', which is never an array")
      .note("put '" + context.source.text({outer.range.begin, row->range.end}) +
            "' into a variable, and use 'at' on that");
}

/// Warns about the first statement of each block that cannot be reached, and tells whether control
/// never runs off the end of `block`.
bool checkReachability(const LintContext &context, Block block) {
  for (auto [position, stmt] : llvm::enumerate(block)) {
    bool leaves = llvm::isa<Break, Continue, Exit, Return>(stmt);
    if (const auto *conditional = dyn_cast<If>(stmt)) {
      leaves = checkReachability(context, conditional->otherwise);
      for (const Branch &branch : conditional->branches)
        leaves &= checkReachability(context, branch.body);
    } else if (const auto *loop = dyn_cast<Loop>(stmt)) {
      checkReachability(context, loop->body);
    } else if (const auto *each = dyn_cast<ForEach>(stmt)) {
      checkReachability(context, each->body);
    } else if (const auto *function = dyn_cast<Function>(stmt)) {
      checkReachability(context, function->body);
    }
    if (!leaves)
      continue;
    if (position + 1 < block.size())
      context.diagnostics
          .warn(Warning::UnreachableCode, block[position + 1]->range, "this can never run")
          .note(stmt->range, "the block is always left here");
    return true;
  }
  return false;
}

} // namespace

void lint(const Program &program, const SourceFile &source, const Edition &edition,
          Diagnostics &diagnostics) {
  NameFacts names(program);
  LintContext context{program, source, edition, names, diagnostics};
  checkNeverAssigned(context);
  checkReachability(context, program.body);
  forEachNode(program.body, [&](const Node &node) {
    if (const auto *assign = dyn_cast<Assign>(&node)) {
      checkPoeticVariable(context, *assign);
      checkNegativeCompound(context, *assign);
    } else if (const auto *call = dyn_cast<Call>(&node)) {
      checkArgumentCount(context, *call);
    } else if (const auto *subscript = dyn_cast<Subscript>(&node)) {
      checkNestedSubscript(context, *subscript);
    }
  });
}

} // namespace rock
