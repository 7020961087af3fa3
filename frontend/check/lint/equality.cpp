// Tests of equality that read well and ask something else.

#include "frontend/check/lint/equality.h"

#include "frontend/check/lint/checks.h"

#include "llvm/ADT/StringExtras.h"

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;

namespace rock::lint {
namespace {

bool isConstant(const Expr &expr, Constant wanted) {
  const auto *literal = dyn_cast<ConstantLiteral>(&expr);
  return literal && literal->value == wanted;
}

void checkIsNot(const LintContext &context, const Step &step) {
  const Expr *first = step.operand;
  while (const auto *chain = dyn_cast<Chain>(first))
    first = chain->first;
  const auto *negation = dyn_cast<Not>(first);
  if (context.edition.isNotNegates || step.op != BinaryOp::Equal || !negation)
    return;
  // `= not` and `is non-` say what they mean.
  constexpr StringRef kNot = "not";
  const StringRef written = context.source.text(negation->range);
  const StringRef is = context.source.text(step.opRange);
  if (is == "=" || !written.starts_with_insensitive(kNot) ||
      negationsAgree(step, *negation->operand, context.types))
    return;
  const SourceRange words{step.opRange.begin,
                          {negation->range.begin.offset + static_cast<uint32_t>(kNot.size())}};
  context.diagnostics
      .warn(Warning::IsNot, words,
            "this compares with '" + written +
                "', which is true or false; for inequality, write \"isn't\"")
      .fixIt(words, llvm::isAlpha(is.front()) ? "isn't" : " isn't");
}

/// An array is compared by the length of its list, which a record does not have.
void checkRecord(const LintContext &context, const Expr &left, const Step &step) {
  if (!context.types || (step.op != BinaryOp::Equal && step.op != BinaryOp::NotEqual))
    return;
  const bool isReversed = llvm::isa<ConstantLiteral>(left);
  const Expr &constant = isReversed ? left : *step.operand;
  const ExpressionType tested = context.types->of(isReversed ? *step.operand : left);
  // In Rockstar 2 an empty array equals mysterious, and mysterious equals no array.
  const bool isMysterious = isConstant(constant, Constant::Mysterious) &&
                            (!isReversed || context.edition.operators == OperatorRules::Rockstar1);
  if (!(isMysterious || isConstant(constant, Constant::Null)) ||
      !context.types->mayBeRecord(tested))
    return;
  const StringRef nothing = context.source.text(constant.range);
  Diagnostic &warning = context.diagnostics.warn(
      Warning::RecordAsEmpty, {left.range.begin, step.operand->range.end},
      "an array that has only keys equals " + nothing + " too, as its list is empty");
  if (!context.edition.knows(Vocabulary::Released)) {
    warning.note("put it into a variable, and test one of its keys");
    return;
  }
  warning.note("compare with 'exactly' to tell them apart");
  // Null and mysterious equal each other loosely, and the song may rely on that.
  if (isMysterious && !tested.mayBe(rir::Tag::Null))
    warning.fixIt(step.operand->range.begin, "exactly ");
}

} // namespace

bool negationsAgree(const Step &equality, const Expr &right, const SongTypes *types) {
  const auto *number = dyn_cast<NumberLiteral>(&right);
  const auto *string = dyn_cast<StringLiteral>(&right);
  if (llvm::isa<ConstantLiteral>(right)
          ? !isConstant(right, Constant::Mysterious)
          : (number && number->text == "0") || (string && string->value.empty()))
    return true;
  return types && (types->leftOf(equality).tags.within(rir::Tag::Bool) ||
                   types->of(right).tags.within(rir::Tag::Bool));
}

void checkEquality(const LintContext &context, const Chain &chain) {
  checkIsNot(context, chain.steps.front());
  checkRecord(context, *chain.first, chain.steps.front());
}

} // namespace rock::lint
