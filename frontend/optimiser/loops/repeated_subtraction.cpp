// Rockstar has no modulo, and its own specification teaches this one:
//
//     While the number is as high as the divisor
//     Put the number minus the divisor into the number
//
// Each such hot loop does all its rounds in one, by a division. It may also count them.

#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

/// What holds in the body of a loop: `number >= divisor`, or `number > divisor`.
struct Guard {
  Value *number;
  Value *divisor;
  bool isStrict;
};

std::optional<Guard> guardOf(const Value *test, bool holds) {

  const bool isUpward = test->op == Op::Greater || test->op == Op::AtLeast;
  if (!isUpward && test->op != Op::Less && test->op != Op::AtMost)
    return std::nullopt;
  const bool isStrict = test->op == Op::Greater || test->op == Op::Less;
  const unsigned larger = isUpward == holds ? 0 : 1;
  return Guard{test->operands[larger], test->operands[1 - larger], isStrict == holds};
}

/// A loop of two blocks, which may be a repeated subtraction.
class Candidate {
public:
  Candidate(Block &header, Block &body, Guard guard)
      : header_(header), body_(body), guard_(guard),
        steps_(llvm::ArrayRef(body.instructions).drop_back()) {}

  bool matches() {
    const auto onlyTests = [](const Value *value) {
      return has(value->op, kEndsBlock) || guardOf(value, true);
    };
    if (!llvm::all_of(header_.instructions, onlyTests) || !isInvariant(guard_.divisor) ||
        !guard_.number->type.is(kWhole) || !guard_.divisor->type.is(kWhole))
      return false;
    size_t stepped = 0;
    for (auto [parameter, next] : llvm::zip_equal(header_.parameters, backEdge().arguments)) {
      if (next == parameter)
        continue;
      if (next->block != &body_ || !isStep(*next, parameter))
        return false;
      ++stepped;
      if (parameter == guard_.number)
        subtraction_ = next;
    }
    // All rounds are done at once, so a failure must undo the whole of one. A later side exit would
    // keep the steps before it.
    const auto leavesAtStart = [&](const Value *step) {
      return step->sideExit == steps_.front()->sideExit;
    };
    return subtraction_ && subtraction_->op == Op::IntSubtract && stepped == steps_.size() &&
           llvm::all_of(steps_, leavesAtStart) &&
           isSameValue(subtraction_->operands[1], guard_.divisor);
  }

  void rewrite(Function &function) {
    Value *jump = body_.terminator();
    body_.instructions.clear();
    Builder builder(function, &body_);
    builder.setLocation(subtraction_->location);
    const auto compute = [&](Op op, Value *left, Value *right) {
      return builder.emit(op, {left, right});
    };
    Value *zero = builder.integer(0);
    Value *bias = builder.integer(guard_.isStrict ? 1 : 0);
    builder.check(compute(Op::Greater, guard_.divisor, zero), subtraction_->sideExit);
    Value *dividend = compute(Op::IntSubtract, guard_.number, bias);
    Value *rounds = compute(Op::IntDivideDown, dividend, guard_.divisor);
    for (Value *step : steps_) {
      if (step == subtraction_) {
        step->op = Op::IntAdd;
        step->operands = {compute(Op::IntRemainder, dividend, guard_.divisor), bias};
        step->sideExit = nullptr;
      } else {
        step->operands[1] = compute(Op::IntMultiply, rounds, step->operands[1]);
        step->operands[1]->sideExit = step->sideExit;
      }
      builder.append(step);
    }
    builder.append(jump);
  }

private:
  Edge &backEdge() const { return body_.edges().front(); }

  bool isInvariant(const Value *value) const {
    if (value->block != &header_)
      return value->block != &body_;
    return llvm::any_of(
        llvm::zip_equal(header_.parameters, backEdge().arguments),
        [&](const auto &pair) { return std::get<0>(pair) == value && std::get<1>(pair) == value; });
  }

  bool isStep(const Value &next, const Value *parameter) const {
    return (next.op == Op::IntAdd || next.op == Op::IntSubtract) && next.sideExit &&
           next.operands[0] == parameter && isInvariant(next.operands[1]);
  }

  Block &header_;
  Block &body_;
  Guard guard_;
  llvm::SmallVector<Value *> steps_;
  Value *subtraction_ = nullptr;
};

} // namespace

bool shortenSubtraction(Function &function) {
  const ControlFlow &flow = flowOf(function);
  bool changed = false;
  for (Block *header : flow.order()) {
    const Value &branch = *header->terminator();
    if (header->heat != Heat::Hot || branch.op != Op::Branch)
      continue;
    for (auto [side, edge] : llvm::enumerate(branch.edges)) {
      Block &body = *edge.target;
      const std::optional<Guard> guard = guardOf(branch.operands.front(), side == 0);
      if (!guard || body.terminator()->op != Op::Jump || body.edges().front().target != header ||
          flow.arrivals(&body).size() != 1)
        continue;
      if (Candidate loop(*header, body, *guard); loop.matches()) {
        loop.rewrite(function);
        changed = true;
      }
    }
  }
  return changed;
}

} // namespace rock::rir
