#include "frontend/optimiser/loops/pretest.h"

#include "frontend/optimiser/analysis/motion.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {
namespace {

Op reachFor(const Value &access) {
  if (access.op == Op::ArrayPush)
    return Op::PushReach;
  return storesItem(access) ? Op::WriteReach : Op::ReadReach;
}

} // namespace

Pretest::Pretest(Builder builder, Block *failure, const Loop &loop, const Induction &induction,
                 llvm::ArrayRef<Value *> starts, LoopCopy &copy)
    : builder_(builder), failure_(failure), loop_(loop), induction_(induction), copy_(copy) {
  for (auto [parameter, start] : llvm::zip_equal(loop.header->parameters, starts))
    values_[First][parameter] = start;
}

Value *Pretest::compute(Op op, Value *left, Value *right) {
  Value *result = builder_.emit(op, {left, right});
  result->sideExit = failure_;
  return result;
}

void Pretest::hoist(const Value &instruction) {
  Value *early = builder_.function().copyValue(instruction);
  early->forEachUse([&](Value *&use) { use = copy_.of(use); });
  // What rests on a branch of the loop, which has not been taken, gets a guard of its own.
  const bool needsGuard = restsOnItsPlace(instruction);
  if (needsGuard && early->op == Op::Load) {
    Value *scope = early->operands.empty() ? nullptr : early->operands.front();
    early->operands = {builder_.load(std::exchange(early->variable, nullptr), scope)};
    early->op = Op::Narrow;
  }
  if (needsGuard && early->op == Op::Narrow)
    early->guards = {check(builder_.is(early->operands.front(), early->tags))};
  if (early->sideExit || isIntArithmetic(*early))
    early->sideExit = failure_;
  copy_.values[&instruction] = builder_.append(early);
}

/// The number of the last round, where the first is zero. There is one.
Value *Pretest::lastRound() {
  if (lastRound_)
    return lastRound_;
  const Limit &limit = *induction_.limit();
  Value *start = valueIn(First, limit.tested);
  Value *bound = copy_.of(limit.bound);
  Value *distance =
      compute(Op::IntSubtract, limit.rises ? bound : start, limit.rises ? start : bound);
  if (limit.isStrict)
    distance = compute(Op::IntSubtract, distance, builder_.integer(1));
  check(builder_.emit(Op::AtLeast, {distance, builder_.integer(0)}));
  const Step step = induction_.counters().lookup(limit.counter);
  Value *stride = step.value ? copy_.of(step.value) : builder_.integer(std::abs(step.constant));
  if (step.value)
    check(builder_.emit(Op::Greater, {stride, builder_.integer(0)}));
  return lastRound_ = builder_.emit(Op::IntDivideDown, {distance, stride});
}

Value *Pretest::counterIn(Round round, Value *counter) {
  const Step step = induction_.counters().lookup(counter);
  Value *amount = step.value ? copy_.of(step.value) : builder_.integer(step.constant);
  if (round == Last)
    amount = compute(Op::IntMultiply, lastRound(), amount);
  return compute(step.isSubtracted ? Op::IntSubtract : Op::IntAdd,
                 valueIn(round == Last ? First : Last, counter), amount);
}

Value *Pretest::valueIn(Round round, Value *value) {
  if (!induction_.isLinear(*value))
    return copy_.of(value);
  if (Value *known = values_[round].lookup(value))
    return known;
  Value *result = nullptr;
  if (value->op == Op::Parameter) {
    result = counterIn(round, value);
  } else {
    Value *left = valueIn(round, value->operands[0]);
    result = compute(value->op, left, valueIn(round, value->operands[1]));
  }
  return values_[round][value] = result;
}

Guards Pretest::proveInt(Value &instruction) {
  Value *first = valueIn(First, &instruction);
  return {first, valueIn(instruction.block == loop_.header ? Over : Last, &instruction)};
}

ListView Pretest::viewFor(const Value &access, std::optional<Tag> layout) {
  Value *list = copy_.of(bare(access.operands.front()));
  const Tags tags = layout ? *layout : Tags();
  const Op reaching = layout ? reachFor(access) : Op::TextReach;
  ListView &view = views_[{reaching, list, tags.mask()}];
  if (!view.reach) {
    view.reach = builder_.emit(reaching, list);
    view.reach->tags = tags;
    Value *guard = check(builder_.emit(Op::Truthy, view.reach));
    view.start = builder_.emit(layout ? Op::ListStart : Op::TextStart, list);
    view.start->guards = {guard};
  }
  return view;
}

Guards Pretest::proveInRange(const Value &access, std::optional<Tag> layout) {
  Value *reach = viewFor(access, layout).reach;
  Guards guards;
  for (const Round round : {First, access.block == loop_.header ? Over : Last}) {
    Value *index = valueIn(round, access.operands[1]);
    guards.push_back(check(builder_.emit(Op::IntIsBelow, {index, reach})));
    if (layout && !storesItem(access)) {
      Value *isSolid =
          builder_.emit(Op::ListIsSolid, {copy_.of(bare(access.operands.front())), index});
      isSolid->guards = {guards.back()};
      guards.push_back(check(isSolid));
    }
  }
  return guards;
}

} // namespace rock::rir
