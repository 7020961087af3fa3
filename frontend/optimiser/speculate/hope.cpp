#include "frontend/optimiser/speculate/hope.h"

#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {

Hope::Hope(const Region &region, Extent extent, const ControlFlow &flow)
    : region_(region), extent_(extent) {
  if (extent == ForSubscripts) {
    narrowSubscripts(flow);
    return;
  }
  for (const Block *block : region)
    for (Value *value : llvm::concat<Value *const>(block->parameters, block->instructions)) {
      narrow(value);
      value->forEachUse([&](Value *use) { narrow(use); });
    }
  swapLayouts();
}

Hope::~Hope() {
  for (auto [value, likely] : likely_)
    value->likely = likely;
  if (extent_ == ForAll)
    swapLayouts();
}

void Hope::narrow(Value *value) {
  if (!value->doubted.empty() && likely_.try_emplace(value, value->likely).second)
    value->likely = value->likely - value->doubted;
}

/// With the terms that they are made of. Text makes a good subscript too.
void Hope::narrowSubscripts(const ControlFlow &flow) {
  const llvm::DenseSet<const Block *> inside(region_.begin(), region_.end());
  const auto take = [&](Value *value) {
    if (!value->likely.overlaps(kText))
      narrow(value);
  };
  for (const Block *block : region_)
    for (const Value *access : block->instructions)
      if (has(access->op, kHasKey) && !access->layouts.empty())
        take(access->operands[1]);
  for (ptrdiff_t next = 0; next < std::ssize(likely_); ++next) {
    const Value &value = *likely_.begin()[next].first;
    if (!inside.contains(value.block))
      continue;
    if (value.isJoin())
      llvm::for_each(flow.argumentsOf(value), take);
    else if (isAlias(value) || value.op == Op::Add || value.op == Op::Subtract ||
             value.op == Op::Multiply || value.op == Op::Increment)
      llvm::for_each(value.operands, take);
  }
}

void Hope::swapLayouts() const {
  for (const Block *block : region_)
    for (Value *each : block->instructions)
      if (!each->otherLayouts.empty())
        std::swap(each->layouts, each->otherLayouts);
}

bool Hope::isWorthwhile(const Region &part, const Hope &subscripts, const Loops &loops) const {
  const auto isHoped = [&](Value *value) {
    return !value->doubted.empty() && !subscripts.likely_.contains(value);
  };
  const auto isWhole = [](const Value *value) {
    return !value->likely.overlaps(kFraction | kText);
  };
  bool gains = false;
  for (const Block *block : part) {
    const Loop *loop = loops.around(block);
    for (const Value *each : block->instructions) {
      // A loop that stores fractions in every round is about to read them.
      if (storesItem(*each) && loop && loop->isOnSpine(block) &&
          each->doubted.overlaps(kFraction) && each->operands.back()->likely.overlaps(kFraction))
        return false;
      gains |= !each->otherLayouts.empty() ||
               (llvm::any_of(each->operands, isHoped) &&
                (has(each->op, kHasKey) ||
                 (has(each->op, kOperator) && llvm::all_of(each->operands, isWhole))));
    }
    // An arm that goes on to the rest of an innermost loop is in the way of all that.
    if (const Edge *seldom = seldomEdgeOf(*block->terminator(), loops))
      gains |= (!loop || loop->children.empty()) && loops.around(seldom->target) == loop &&
               !seldom->target->edges().empty();
  }
  return gains;
}

} // namespace rock::rir
