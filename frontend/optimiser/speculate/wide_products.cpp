// Random generators, hashes and modular powers multiply past the range of an Int and at once divide
// back into it. Each such division takes in the products that only it uses, so that they need not
// leave the hot version when they overflow.

#include "frontend/optimiser/analysis/lifetimes.h"
#include "frontend/optimiser/analysis/motion.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

class Widener {
public:
  explicit Widener(Function &function) : function_(function), uses_(usesOf(function)) {}

  bool run() {
    llvm::SmallVector<Value *> divisions;
    function_.forEachInstruction([&](Value &division) {
      if (division.op == Op::IntRemainder || division.op == Op::IntDivideDown)
        divisions.push_back(&division);
    });
    // Both the quotient and the remainder of one dividend may be wanted.
    llvm::SmallVector<std::pair<Value *, Dividend>> found;
    for (Value *division : divisions)
      if (const std::optional<Dividend> dividend = dividendOf(*division))
        found.emplace_back(division, *dividend);
    for (auto &[division, dividend] : found) {
      dividend.factors.push_back(division->operands[1]);
      division->op = division->op == Op::IntRemainder ? Op::WideRemainder : Op::WideDivideDown;
      division->operands.assign(dividend.factors.begin(), dividend.factors.end());
      division->sideExit = dividend.steps.front()->sideExit;
      for (Value *step : dividend.steps)
        step->replacement = division;
    }
    function_.applyReplacements();
    return !found.empty();
  }

private:
  /// `a * b + c * d`, and the instructions that compute it.
  struct Dividend {
    llvm::SmallVector<Value *, 5> factors;
    llvm::SmallVector<Value *, 3> steps;
  };

  Value *integer(int64_t number) { return function_.makeConstant(Constant::ofInt(number)); }

  bool isOwnProduct(const Value &value) const {
    return value.op == Op::IntMultiply && uses_.of(value).size() == 1;
  }

  std::optional<Dividend> dividendOf(const Value &division) {
    Value &top = *division.operands.front();
    Dividend dividend{{}, {&top}};
    if (top.op == Op::IntMultiply) {
      dividend.factors = {top.operands[0], top.operands[1], integer(0), integer(1)};
    } else if (top.op == Op::IntAdd || top.op == Op::IntSubtract) {
      for (auto [index, term] : llvm::enumerate(top.operands))
        if (const bool isNegated = top.op == Op::IntSubtract && index == 1;
            !isNegated && isOwnProduct(*term)) {
          dividend.factors.append(term->operands);
          dividend.steps.push_back(term);
        } else {
          dividend.factors.append({term, integer(isNegated ? -1 : 1)});
        }
    }
    const bool hasProduct = top.op == Op::IntMultiply || dividend.steps.size() > 1;
    const auto canTakeOver = [&](const Value *user) { return dividesInTime(*user, dividend); };
    if (!hasProduct || !llvm::all_of(uses_.of(top), canTakeOver))
      return std::nullopt;
    return dividend;
  }

  /// Whether `user` divides it, and the side exit of all its steps is still in force there.
  bool dividesInTime(const Value &user, const Dividend &dividend) const {
    const Value *top = dividend.steps.front();
    if ((user.op != Op::IntRemainder && user.op != Op::IntDivideDown) || user.operands[1] == top ||
        !top->sideExit)
      return false;
    // A product that is too large for a decimal must fail before anything after it does.
    const auto isInTheWay = [&](const Value &between) {
      return retiresExit(between, between.type.tags) ||
             canFail(between, function_.module.edition) ||
             (between.sideExit && between.sideExit != top->sideExit);
    };
    return llvm::all_of(dividend.steps, [&](const Value *step) {
      return step->block == user.block && !isInTheWay(*step) &&
             !findBetween(*step, &user, isInTheWay, SIZE_MAX);
    });
  }

  Function &function_;
  const Uses &uses_;
};

} // namespace

bool widenProducts(Function &function) { return Widener(function).run(); }

} // namespace rock::rir
