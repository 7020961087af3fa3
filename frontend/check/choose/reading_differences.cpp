#include "frontend/check/choose/differences.h"
#include "frontend/check/choose/name_pairs.h"
#include "frontend/check/lint/equality.h"

#include "llvm/ADT/STLExtras.h"

#include <charconv>

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;

namespace rock {
namespace {

/// The Y of `X is (not Y)`, or null.
const Expr *negatedOperand(const Chain &chain) {
  const auto *negation = dyn_cast<Not>(chain.steps.front().operand);
  const bool fits =
      negation && chain.steps.size() == 1 && chain.steps.front().op == BinaryOp::Equal;
  return fits ? negation->operand : nullptr;
}

std::string describe(const Chain &chain) {
  const BinaryOp op = chain.steps.front().op;
  if (negatedOperand(chain))
    return "compares with a negation";
  if (isArithmetic(op))
    return "is arithmetic on " + countOf(chain.steps.size() + 1, "value");
  if (chain.steps.size() > 1 && (isComparison(op) || op == BinaryOp::Nor))
    return "groups from the left";
  const auto *right = dyn_cast<Chain>(chain.steps.front().operand);
  if (right && (right->steps.front().op == op ||
                (isComparison(op) && isComparison(right->steps.front().op))))
    return "groups from the right";
  if (isComparison(op))
    return isOrdering(op)  ? "compares by order"
           : isNegated(op) ? "tests for inequality"
                           : "tests for equality";
  return op == BinaryOp::And ? "is an 'and'" : op == BinaryOp::Or ? "is an 'or'" : "is a 'nor'";
}

/// What `node` is or does, apart from its children, in enough detail to tell the readings apart.
std::string describe(const Node &node) {
  if (const auto *number = dyn_cast<NumberLiteral>(&node))
    return "is the number " + number->text.str();
  if (llvm::isa<Variable, Pronoun>(node))
    return "is a variable";
  if (const auto *string = dyn_cast<StringLiteral>(&node))
    return string->value.empty() ? "is the empty string" : "is a string";
  if (const auto *constant = dyn_cast<ConstantLiteral>(&node);
      constant && constant->value == Constant::Null)
    return "is null";
  if (const auto *chain = dyn_cast<Chain>(&node))
    return describe(*chain);
  if (const auto *call = dyn_cast<Call>(&node))
    return "is a call with " + countOf(call->arguments.size(), "argument");
  if (const auto *remove = dyn_cast<Remove>(&node))
    return remove->end == End::Front ? "takes the first element" : "takes the last element";
  if (const auto *push = dyn_cast<Push>(&node))
    return "pushes " + countOf(push->values.size(), "value");
  if (const auto *mutation = dyn_cast<Mutation>(&node))
    return mutation->parameter ? "has a 'with' parameter" : "has no parameter";
  if (llvm::isa<Not>(node))
    return "is a negation";
  if (llvm::isa<Evaluate>(node))
    return "is a value that is not used";
  return llvm::isa<Expr>(node) ? "is a value" : "is a statement";
}

/// A statement, the number of blocks around it, and the innermost of them.
struct PlacedStatement {
  const Stmt *statement;
  unsigned depth;
  SourceLocation heading;
};

void flatten(Block block, unsigned depth, SourceLocation heading,
             std::vector<PlacedStatement> &all) {
  for (const Stmt *statement : block) {
    if (const auto *assign = dyn_cast<Assign>(statement); assign && assign->isImplied())
      continue;
    all.push_back({statement, depth, heading});
    forEachBody(*statement,
                [&](Block body) { flatten(body, depth + 1, statement->range.begin, all); });
  }
}

std::vector<PlacedStatement> flatten(const Program &program) {
  std::vector<PlacedStatement> all;
  flatten(program.body, 0, {}, all);
  return all;
}

llvm::SmallVector<const Node *, 4> expressionsIn(const Node &node) {
  llvm::SmallVector<const Node *, 4> expressions;
  forEachChild(node, [&](const Node &child) {
    if (llvm::isa<Expr>(child))
      expressions.push_back(&child);
  });
  return expressions;
}

/// The digits that an edition keeps of a number.
std::string digitsKept(StringRef number, const Edition &edition) {
  if (edition.numbers == NumberKind::Decimal)
    return number.str();
  double value = 0;
  std::from_chars(number.begin(), number.end(), value);
  char digits[64];
  const auto [end, error] =
      std::to_chars(digits, std::end(digits), value, std::chars_format::fixed);
  return error == std::errc() ? std::string(digits, end) : number.str();
}

class ReadingComparer {
public:
  ReadingComparer(Interpretation &chosen, Interpretation &rival, DifferenceSink sink)
      : chosen_(chosen), rival_(rival), sink_(sink), names_(chosen, rival) {}

  void run() {
    for (auto [ours, theirs] : llvm::zip(flatten(chosen_.program()), flatten(rival_.program()))) {
      const auto differ = [&, range = ours.statement->range](std::string chosen,
                                                             std::string rival) {
        sink_({range, Weight::Likely, std::move(chosen), std::move(rival), Affects::Layout});
      };
      // Past any of these, the two songs are out of step.
      if (ours.statement->range.begin != theirs.statement->range.begin)
        return differ("starts a statement", "does not");
      if (ours.depth != theirs.depth)
        return differ("is inside " + countOf(ours.depth, "block"),
                      "is inside " + countOf(theirs.depth, "block"));
      if (ours.heading != theirs.heading)
        return differ(describeBlock(ours), describeBlock(theirs));
      inHand_ = ours;
      compare(*ours.statement, *theirs.statement);
    }
    names_.findDifferences(sink_);
  }

private:
  std::string describeBlock(const PlacedStatement &placed) const {
    return "is in the block of line " +
           std::to_string(chosen_.source.lineColumn(placed.heading).line);
  }

  void compare(const Node &ours, const Node &theirs) {
    if (llvm::isa<Variable, Pronoun>(ours) && llvm::isa<Variable, Pronoun>(theirs) &&
        ours.range == theirs.range)
      return names_.add(llvm::cast<Expr>(ours), llvm::cast<Expr>(theirs), *inHand_.statement,
                        inHand_.depth == 0 && !extentOf(*inHand_.statement));
    if (compareAsInequalities(ours, theirs))
      return;
    Difference difference{ours.range, Weight::Likely, describe(ours), describe(theirs),
                          llvm::isa<NumberLiteral>(ours) && llvm::isa<NumberLiteral>(theirs)
                              ? Affects::Value
                              : Affects::Run};
    if (difference.chosen == difference.rival && llvm::isa<Expr>(ours) &&
        !haveOneShape(ours, theirs))
      difference = {ours.range, Weight::Likely, describeExtent(ours), describeExtent(theirs)};
    if (difference.chosen != difference.rival)
      return sink_(difference);
    if (const auto *number = dyn_cast<NumberLiteral>(&ours))
      sink_({ours.range, Weight::Possible,
             "is the number " + digitsKept(number->text, chosen_.edition),
             "is the number " + digitsKept(number->text, rival_.edition)});
    for (auto [one, other] : llvm::zip(expressionsIn(ours), expressionsIn(theirs)))
      compare(*one, *other);
  }

  static bool haveOneShape(const Node &ours, const Node &theirs) {
    return llvm::isa<NumberLiteral>(ours) || ours.range == theirs.range;
  }

  std::string describeExtent(const Node &node) const {
    constexpr size_t kLongestQuotation = 40;
    const StringRef text = chosen_.source.text(node.range);
    return text.size() <= kLongestQuotation && !text.contains('\n')
               ? ("is just '" + text + "'").str()
               : "is " + countOf(text.size(), "byte") + " long";
  }

  /// Compares the operands, if one edition has `X isn't Y` and the other an `X is (not Y)` that
  /// asks the same.
  bool compareAsInequalities(const Node &ours, const Node &theirs) {
    const auto *one = dyn_cast<Chain>(&ours);
    const auto *other = dyn_cast<Chain>(&theirs);
    if (!one || !other || !negatedOperand(*one) == !negatedOperand(*other))
      return false;
    const Chain &plain = negatedOperand(*one) ? *other : *one;
    const Edition &plainEdition = &plain == one ? chosen_.edition : rival_.edition;
    const auto rightOf = [&](const Chain &chain) -> const Expr & {
      return &chain == &plain ? *chain.steps.front().operand : *negatedOperand(chain);
    };
    if (plain.steps.size() != 1 || plain.steps.front().op != BinaryOp::NotEqual)
      return false;
    // In Rockstar 1 every falsy value equals mysterious too.
    const bool isLoose = llvm::isa<ConstantLiteral>(rightOf(plain)) &&
                         plainEdition.operators == OperatorRules::Rockstar1;
    if (!isLoose && !lint::negationsAgree(one->steps.front(), rightOf(*one), chosen_.types()))
      return false;
    compare(*one->first, *other->first);
    compare(rightOf(*one), rightOf(*other));
    return true;
  }

  Interpretation &chosen_;
  Interpretation &rival_;
  DifferenceSink sink_;
  NamePairs names_;
  PlacedStatement inHand_ = {};
};

} // namespace

void findReadingDifferences(Interpretation &chosen, Interpretation &rival, DifferenceSink sink) {
  if (!rival.resolutionDiagnostics().hasErrors())
    ReadingComparer(chosen, rival, sink).run();
}

} // namespace rock
