#include "frontend/passes/speculate/short_loops.h"

#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

constexpr uint64_t kMostRounds = 9;

/// A value as another, or none, plus a constant. The sum wraps, which can only spoil a guess.
struct Offset {
  const Value *base = nullptr;
  uint64_t amount = 0;
};

Offset offsetOf(const Value *value) {
  if (value->op == Op::ItemCount)
    value = value->operands.front();
  if (value->isConstant())
    return {nullptr, value->constant->bits};
  if ((value->op != Op::Add && value->op != Op::Subtract) || !value->operands[1]->intValue())
    return {value, 0};
  const uint64_t step = value->operands[1]->constant->bits;
  return {value->operands[0], value->op == Op::Add ? step : -step};
}

} // namespace

std::optional<unsigned> roundsIfShort(const Loop &loop, const ControlFlow &flow) {
  const Value &branch = *loop.header->terminator();
  const auto isShort = [&](const Loop *inner) { return roundsIfShort(*inner, flow).has_value(); };
  if (branch.op != Op::Branch || !llvm::all_of(loop.children, isShort))
    return std::nullopt;
  const Value *test = branch.operands.front();
  if (test->op == Op::Not)
    test = test->operands.front();
  if (record(test->op).result != Tag::Bool || test->operands.size() != 2)
    return std::nullopt;
  const Value &counter = *test->operands[0];
  if (counter.op != Op::Parameter || counter.block != loop.header)
    return std::nullopt;
  // The first way in is the one from outside.
  const Offset start = offsetOf(flow.argumentsOf(counter).front());
  const Offset end = offsetOf(test->operands[1]);
  const auto stepsByOne = [&](const Value *next) {
    return (next->op == Op::Increment || record(next->op).twin.value_or(next->op) == Op::Add) &&
           next->operands[0] == &counter && next->operands[1]->intValue() == 1;
  };
  const bool includesEnd = test->op == Op::AtMost || test->op == Op::Greater;
  const uint64_t rounds = end.amount - start.amount + (includesEnd ? 1 : 0);
  if (start.base != end.base || rounds > kMostRounds ||
      !llvm::all_of(llvm::drop_begin(flow.argumentsOf(counter)), stepsByOne))
    return std::nullopt;
  return rounds;
}

} // namespace rock::rir
