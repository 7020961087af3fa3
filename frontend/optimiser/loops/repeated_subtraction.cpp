// Rockstar has no modulo, and its own specification teaches this one:
//
//     While the number is as high as the divisor
//     Put the number minus the divisor into the number
//
// Each such hot loop does all its rounds in one, by a division. It may also count them.

#include "frontend/optimiser/analysis/induction.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

/// The test of a loop that goes on while a number is at least, or more than, what it subtracts.
std::optional<Limit> moduloLimitOf(const Loop &loop) {
  const Induction induction(loop, [&](const Value &value) { return loop.isFixed(value); });
  const std::optional<Limit> &limit = induction.limit();
  const auto onlyTests = [&](const Value *each) {
    return each->op == Op::Branch ||
           (each->op != Op::Equal && isRemovable(*each, loop.header->function->module.edition));
  };
  if (!limit || limit->rises || limit->tested != limit->counter ||
      !llvm::all_of(loop.header->instructions, onlyTests))
    return std::nullopt;
  const Step step = induction.counters().lookup(limit->counter);
  const bool subtractsBound = step.value ? isSameValue(step.value, limit->bound)
                                         : limit->bound->intValue() == -step.constant;
  return subtractsBound ? limit : std::nullopt;
}

/// Whether each instruction of the body steps one parameter by a fixed amount, and no other
/// changes. All rounds are done at once, so a failure must undo the whole of one: they share a side
/// exit.
bool onlySteps(const Loop &loop, const Block &body) {
  size_t steps = 0;
  for (auto [parameter, next] :
       llvm::zip_equal(loop.header->parameters, body.edges().front().arguments)) {
    if (next == parameter)
      continue;
    if (next->block != &body || (next->op != Op::IntAdd && next->op != Op::IntSubtract) ||
        next->operands[0] != parameter || !loop.isFixed(*next->operands[1]) || !next->sideExit ||
        next->sideExit != body.instructions.front()->sideExit)
      return false;
    ++steps;
  }
  return steps + 1 == body.instructions.size();
}

void divideInstead(Function &function, Block &body, const Limit &limit) {
  const std::vector<Value *> old = std::exchange(body.instructions, {});
  Builder builder(function, &body);
  builder.setLocation(old.front()->location);
  Value *bias = builder.integer(limit.isStrict ? 1 : 0);
  builder.check(builder.emit(Op::Greater, {limit.bound, builder.integer(0)}),
                old.front()->sideExit);
  Value *dividend = builder.emit(Op::IntSubtract, {limit.counter, bias});
  Value *rounds = builder.emit(Op::IntDivideDown, {dividend, limit.bound});
  for (Value *step : llvm::drop_end(old)) {
    if (step->operands[0] == limit.counter) {
      step->op = Op::IntAdd;
      step->operands = {builder.emit(Op::IntRemainder, {dividend, limit.bound}), bias};
      step->sideExit = nullptr;
    } else {
      step->operands[1] = builder.emit(Op::IntMultiply, {rounds, step->operands[1]});
      step->operands[1]->sideExit = step->sideExit;
    }
    builder.append(step);
  }
  builder.append(old.back());
}

} // namespace

bool shortenSubtraction(Function &function) {
  bool changed = false;
  for (const Loop *loop : loopsOf(function).hot()) {
    Block &body = *loop->backEdges.front().from;
    if (loop->height > 1 || loop->ownBlocks.size() != 2 || body.terminator()->op != Op::Jump ||
        !onlySteps(*loop, body))
      continue;
    if (const std::optional<Limit> limit = moduloLimitOf(*loop)) {
      divideInstead(function, body, *limit);
      changed = true;
    }
  }
  return changed;
}

} // namespace rock::rir
