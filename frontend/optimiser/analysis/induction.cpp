#include "frontend/optimiser/analysis/induction.h"

#include "frontend/rir/semantics.h"

#include "llvm/Support/MathExtras.h"

namespace rock::rir {
namespace {

bool isSum(const Value &value) { return value.op == Op::IntAdd || value.op == Op::IntSubtract; }

/// A constant that sums of a few such cannot take out of range.
std::optional<int64_t> smallInt(const Value &value) {
  const std::optional<int64_t> number = value.intValue();
  return number && llvm::isInt<32>(*number) ? number : std::nullopt;
}

/// A value as another, or none, plus a constant.
struct Offset {
  const Value *base;
  int64_t amount = 0;
};

Offset offsetOf(const Value *value, llvm::function_ref<const Value *(const Value *)> resolve) {
  int64_t amount = 0;
  for (value = resolve(value); isSum(*value) || value->op == Op::Narrow;) {
    const bool leads = value->op == Op::IntAdd && smallInt(*value->operands[0]);
    if (isSum(*value)) {
      const std::optional<int64_t> step = smallInt(*value->operands[leads ? 0 : 1]);
      if (!step)
        break;
      amount += value->op == Op::IntAdd ? *step : -*step;
    }
    value = resolve(value->operands[leads ? 1 : 0]);
  }
  const std::optional<int64_t> constant = smallInt(*value);
  return constant ? Offset{nullptr, amount + *constant} : Offset{value, amount};
}

} // namespace

Induction::Induction(const Loop &loop, Test isInvariant)
    : loop_(loop), isInvariant_(std::move(isInvariant)) {
  for (auto [index, parameter] : llvm::enumerate(loop.header->parameters)) {
    const std::optional<Step> step =
        stepOf(*parameter, loop.backEdges.front().edge->arguments[index]);
    if (step && parameter->type.is(kWhole) &&
        llvm::all_of(loop.backEdges, [&](const Arrival &back) {
          return stepOf(*parameter, back.edge->arguments[index]) == step;
        })) {
      counters_[parameter] = *step;
      linear_.insert(parameter);
    }
  }
  loop.forEachInstruction([&](const Value &instruction) {
    if (!isIntArithmetic(instruction))
      return;
    const auto linear =
        llvm::count_if(instruction.operands, [&](Value *each) { return isLinear(*each); });
    const auto fixed =
        llvm::count_if(instruction.operands, [&](Value *each) { return isInvariant_(*each); });
    if (linear > 0 && linear + fixed == 2 && (isSum(instruction) || fixed == 1))
      linear_.insert(&instruction);
  });
  findLimit();
}

std::optional<Step> Induction::stepOf(const Value &parameter, const Value *next) const {
  if (const Offset offset = offsetOf(next, [](const Value *same) { return same; });
      offset.base == &parameter)
    return offset.amount == 0 ? std::nullopt : std::optional(Step{offset.amount});
  if (!isSum(*next))
    return std::nullopt;
  const bool trails = next->op == Op::IntAdd && next->operands[1] == &parameter;
  Value *step = next->operands[trails ? 0 : 1];
  if (next->operands[trails ? 1 : 0] != &parameter || !isInvariant_(*step))
    return std::nullopt;
  return Step{0, step, next->op == Op::IntSubtract};
}

Value *Induction::counterIn(Value *value) const {
  while (isSum(*value) && isLinear(*value)) {
    const bool trails = value->op == Op::IntAdd && isInvariant_(*value->operands[0]);
    if (!trails && !isInvariant_(*value->operands[1]))
      return nullptr;
    value = value->operands[trails ? 1 : 0];
  }
  return counters_.contains(value) ? value : nullptr;
}

void Induction::findLimit() {
  const Value &branch = *loop_.header->terminator();
  if (branch.op != Op::Branch ||
      loop_.contains(branch.edges[0].target) == loop_.contains(branch.edges[1].target))
    return;
  const unsigned staying = loop_.contains(branch.edges[0].target) ? 0 : 1;
  const bool holds = staying == 0;
  const Value *test = branch.operands.front();

  const bool isUpward = test->op == Op::Less || test->op == Op::AtMost;
  const bool isOrder = isUpward || test->op == Op::Greater || test->op == Op::AtLeast;
  if ((!isOrder && (test->op != Op::Equal || holds)) ||
      !llvm::all_of(test->operands, [](const Value *side) { return side->type.is(kWhole); }))
    return;
  const unsigned side = counterIn(test->operands[0]) ? 0 : 1;
  Value *counter = counterIn(test->operands[side]);
  if (!counter || !isInvariant_(*test->operands[1 - side]))
    return;
  const Step step = counters_.lookup(counter);
  const bool rises = step.value ? !step.isSubtracted : step.constant > 0;
  // A counter that goes by more than one could step over the only value that stops it.
  if (isOrder ? rises != ((isUpward == holds) == (side == 0)) : std::abs(step.constant) != 1)
    return;
  const bool isStrict = !isOrder || (test->op == Op::Less || test->op == Op::Greater) == holds;
  limit_ = {test->operands[side], counter, test->operands[1 - side], rises, isStrict, staying};
}

std::optional<uint64_t> Induction::constantRounds(const Edge &entry) const {
  const int64_t step = limit_ ? counters_.lookup(limit_->counter).constant : 0;
  if (step == 0)
    return std::nullopt;
  const auto atStart = [&](const Value *value) {
    const std::vector<Value *> &parameters = loop_.header->parameters;
    const auto found = llvm::find(parameters, value);
    return found == parameters.end() ? value : entry.arguments[found - parameters.begin()];
  };
  const Offset start = offsetOf(limit_->tested, atStart);
  const Offset end = offsetOf(limit_->bound, atStart);
  const int64_t distance = (limit_->rises ? end.amount - start.amount : start.amount - end.amount) -
                           (limit_->isStrict ? 1 : 0);
  if (start.base != end.base || distance < 0)
    return std::nullopt;
  return distance / std::abs(step) + 1;
}

} // namespace rock::rir
