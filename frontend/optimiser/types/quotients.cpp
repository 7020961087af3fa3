#include "frontend/optimiser/types/quotients.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {
namespace {

bool looksSame(const Value *left, const Value *right) {
  return isSameValue(bare(left), bare(right));
}

class Classifier {
public:
  explicit Classifier(Function &function)
      : function_(function), flow_(flowOf(function)), dominators_(dominatorsOf(function)),
        uses_(usesOf(function)), budget_(function.module.budgets.quotientSearch) {}

  void run() {
    function_.forEachInstruction([&](Value &instruction) {
      if (instruction.op == Op::Divide)
        instruction.quotient = classify(instruction);
    });
  }

private:
  Quotient classify(const Value &division) const {
    if (isOnlyUsedBy(division, Op::TurnDown))
      return Quotient::RoundedDown;
    if (isOnlyUsedBy(division, Op::TurnUp))
      return Quotient::RoundedUp;
    if (const std::optional<Op> turn = turnOfWholenessTest(division))
      return turn == Op::TurnUp ? Quotient::RoundedUp : Quotient::RoundedDown;
    const bool looksExact =
        isSubscript(division) || isMadeDivisible(division) || followsDivisibilityTest(division);
    return looksExact ? Quotient::LikelyExact : Quotient::Any;
  }

  bool isOnlyUsedBy(const Value &value, Op op) const {
    return llvm::all_of(uses_.of(value), [&](const Value *user) { return user->op == op; });
  }

  /// The rounding in `q is floor(q)`, if that is all that is done with the quotient.
  std::optional<Op> turnOfWholenessTest(const Value &division) const {
    const llvm::ArrayRef<Value *> users = uses_.of(division);
    if (users.size() != 2 || divisionTestedBy(*users[1]) != &division)
      return std::nullopt;
    const Value &turn = *users[0];
    if (turn.op == Op::TurnAround && uses_.of(turn).size() != 1)
      return std::nullopt;
    return turn.op;
  }

  bool isSubscript(const Value &division) const {
    return llvm::any_of(uses_.of(division), [&](const Value *user) {
      return has(user->op, kHasKey) && user->operands[1] == &division;
    });
  }

  /// `(x - x mod 10) / 10`, `n * (n + 1) / 2` and `x / gcd(x, y)`.
  bool isMadeDivisible(const Value &division) const {
    const Value *dividend = bare(division.operands[0]);
    const Value *divisor = bare(division.operands[1]);
    if (dividend->op == Op::Subtract)
      return bare(dividend->operands[1])->op != Op::Multiply &&
             isRemainder(dividend->operands[1], dividend->operands[0], divisor);
    if (dividend->op == Op::Multiply && divisor->intValue() == 2)
      return isComputedFrom(dividend->operands[0], dividend->operands[1]) ||
             isComputedFrom(dividend->operands[1], dividend->operands[0]);
    return (divisor->op == Op::Parameter || has(divisor->op, kCalls)) &&
           isComputedFrom(divisor, dividend);
  }

  /// `if x mod 2 is 0, put x over 2 into x`.
  bool followsDivisibilityTest(const Value &division) const {
    const Block *block = division.block;
    for (unsigned steps = 0; steps < budget_ && dominators_.parent(block); ++steps) {
      const bool isArm = flow_.arrivals(block).size() == 1;
      block = dominators_.parent(block);
      if (isArm && block->terminator()->op == Op::Branch &&
          testsDivisibility(block->terminator()->operands.front(), division))
        return true;
    }
    return false;
  }

  bool testsDivisibility(const Value *condition, const Value &division) const {
    if (!has(condition->op, kTestsPresence))
      return false;
    return llvm::any_of(condition->operands, [&](const Value *side) {
      return isRemainder(side, division.operands[0], division.operands[1]);
    });
  }

  /// Whether `result` looks like what is left of `dividend` by `divisor`.
  bool isRemainder(const Value *result, const Value *dividend, const Value *divisor) const {
    const auto namesDivisor = [&](const Value *value) {
      return has(value->op, kCalls) || looksSame(value, divisor);
    };
    return isComputedFrom(result, dividend) &&
           llvm::any_of(ancestry(result, dividend), namesDivisor);
  }

  /// Whether `result` is not `source`, but comes from it in a few steps.
  bool isComputedFrom(const Value *result, const Value *source) const {
    return !looksSame(result, source) && !bare(source)->isConstant() &&
           llvm::any_of(ancestry(result, source),
                        [&](const Value *value) { return looksSame(value, source); });
  }

  /// `result` and the nearest values that it comes from, back as far as `source`.
  llvm::SmallVector<const Value *> ancestry(const Value *result, const Value *source) const {
    llvm::SmallVector<const Value *> found{result};
    for (size_t index = 0; index < found.size() && index < budget_; ++index)
      if (!looksSame(found[index], source))
        for (const Value *input : inputsOf(*found[index], source))
          if (!llvm::is_contained(found, input))
            found.push_back(input);
    return found;
  }

  llvm::SmallVector<Value *> inputsOf(const Value &value, const Value *source) const {
    if (value.op != Op::Parameter)
      return {value.operands.begin(), value.operands.end()};
    // A parameter above the source could only get it from an earlier round of a loop.
    const Block *start = bare(source)->block;
    if (dominators_.dominates(value.block, start))
      return {};
    return flow_.argumentsOf(value);
  }

  Function &function_;
  const ControlFlow &flow_;
  const Dominators &dominators_;
  const Uses &uses_;
  size_t budget_;
};

} // namespace

Value *divisionTestedBy(const Value &test) {
  if (test.op != Op::Equal)
    return nullptr;
  Value *division = test.operands[0];
  Value *turn = test.operands[1];
  if (turn->op == Op::Divide)
    std::swap(division, turn);
  if (division->op != Op::Divide || !has(turn->op, kRounds) || turn->operands.front() != division)
    return nullptr;
  const std::array<const Value *, 3> run{division, turn, &test};
  const std::vector<Value *> &all = test.block->instructions;
  return std::search(all.begin(), all.end(), run.begin(), run.end()) != all.end() ? division
                                                                                  : nullptr;
}

void classifyQuotients(const Module &module) {
  for (const auto &function : module.functions)
    if (function->isCalled && isWithinBudget(*function))
      Classifier(*function).run();
}

} // namespace rock::rir
