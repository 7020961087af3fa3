#include "frontend/optimiser/speculate/hope.h"

#include "frontend/rir/semantics.h"

namespace rock::rir {

Hope::Hope(const Region &region, const Loops &loops) : region_(region), loops_(loops) {
  const auto narrow = [&](Value *value) {
    if (value->isHopedWhole && likely_.try_emplace(value, value->likely).second)
      value->likely = value->likely - kDoubted;
  };
  for (const Block *block : region) {
    llvm::for_each(block->parameters, narrow);
    for (Value *instruction : block->instructions) {
      narrow(instruction);
      instruction->forEachUse(narrow);
    }
  }
}

Hope::~Hope() {
  for (auto [value, likely] : likely_)
    value->likely = likely;
}

bool Hope::isWorthwhile() const {
  const auto isHoped = [](const Value *value) { return value->isHopedWhole; };
  const auto isWhole = [](const Value *value) { return !value->likely.overlaps(kDoubted); };
  bool computes = false;
  bool storesFractions = false;
  for (const Block *block : region_)
    for (const Value *each : block->instructions) {
      const bool gains = has(each->op, kOperator) && llvm::all_of(each->operands, isWhole) &&
                         llvm::any_of(each->operands, isHoped);
      if ((gains && has(each->op, kRounds)) ||
          (has(each->op, kHasKey) && isHoped(each->operands[1])))
        return true;
      computes |= gains;
      const Loop *loop = loops_.around(block);
      storesFractions |= storesItem(*each) && loop && loop->isOnSpine(block) &&
                         each->operands.back()->likely.overlaps(kFraction);
    }
  // A loop that stores fractions in every round is about to read them.
  return computes && !storesFractions;
}

} // namespace rock::rir
