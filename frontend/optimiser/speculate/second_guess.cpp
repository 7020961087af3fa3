#include "frontend/optimiser/speculate/second_guess.h"

#include "frontend/rir/semantics.h"

namespace rock::rir {

SecondGuess::SecondGuess(const Loop &loop, const ControlFlow &flow, const Uses &uses)
    : loop_(loop), uses_(uses) {
  llvm::copy_if(loop.header->parameters, std::back_inserter(growing_),
                [&](Value *parameter) { return grows(parameter, flow); });
  const auto computes = [](const Value &step) {
    return has(step.op, kOperator) && !has(step.op, kRounds) && step.likely.overlaps(Tag::Int);
  };
  for (Value *parameter : growing_)
    for (Value *value : computedFrom(parameter, computes))
      guessDouble(*value);
}

/// A product that is added to such a value may be what overflowed.
void SecondGuess::guessDouble(Value &value) {
  if (!firstGuesses_.try_emplace(&value, value.likely).second)
    return;
  value.likely |= Tag::Double;
  for (Value *operand : value.operands)
    if (operand->op == Op::Multiply && uses_.of(*operand).size() == 1 &&
        loop_.contains(operand->block))
      guessDouble(*operand);
}

SecondGuess::~SecondGuess() {
  for (auto [value, likely] : firstGuesses_)
    value->likely = likely;
}

/// `start` and all in the loop that is computed from it by steps that `carries` accepts.
SecondGuess::Values
SecondGuess::computedFrom(Value *start, llvm::function_ref<bool(const Value &)> carries) const {
  Values values;
  values.insert(start);
  for (size_t index = 0; index < values.size(); ++index)
    for (Value *user : uses_.of(*values[index])) {
      if (loop_.contains(user->block) && (isAlias(*user) || carries(*user)))
        values.insert(user);
      for (const Edge &edge : user->edges)
        for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
          if (argument == values[index] && loop_.contains(edge.target))
            values.insert(parameter);
    }
  return values;
}

/// Whether each round multiplies a whole number or adds a product to it, and nothing tests it.
bool SecondGuess::grows(Value *parameter, const ControlFlow &flow) const {
  if (!parameter->likely.within(kWhole))
    return false;
  const Values sums = computedFrom(
      parameter, [](const Value &step) { return step.op == Op::Add || step.op == Op::Multiply; });
  const auto isProduct = [](const Value *value) { return value->op == Op::Multiply; };
  const auto multiplies = [&](const Value *sum) {
    return isProduct(sum) || llvm::any_of(sum->operands, isProduct);
  };
  const auto isTested = [&](const Value *sum) {
    return llvm::any_of(uses_.of(*sum), [&](const Value *user) {
      return has(user->op, kOperator) && user->type.is(Tag::Bool) && loop_.contains(user->block);
    });
  };
  const auto returns = [&](Value *next) { return next != parameter && sums.contains(next); };
  return llvm::any_of(flow.argumentsOf(*parameter), returns) && llvm::any_of(sums, multiplies) &&
         llvm::none_of(sums, isTested);
}

} // namespace rock::rir
