#include "frontend/optimiser/types/narrow_tests.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/DenseMap.h"

namespace rock::rir {
namespace {

/// A value, and the tags that it cannot have.
struct Exclusion {
  Value *value = nullptr;
  Tags tags;
};

/// What is known where a condition has the given outcome.
Exclusion exclusionBy(const Value *condition, bool holds, const Edition &edition) {
  constexpr Tags kMissing = Tag::Null | Tag::Mysterious;
  for (; condition->op == Op::Not; holds = !holds)
    condition = condition->operands.front();
  if (condition->op == Op::Truthy && holds)
    return {condition->operands.front(), kMissing};
  if (!has(condition->op, kTestsPresence) || condition->operands.size() != 2 || holds ||
      !condition->operands[1]->isConstant() || !condition->operands[1]->type.is(kMissing))
    return {};
  // In Rockstar 2 null is not equal to mysterious, although mysterious is equal to null.
  const Tags other = condition->operands[1]->type.tags;
  const bool equalsBoth = condition->op == Op::Equal &&
                          (other == Tag::Null || edition.operators == OperatorRules::Rockstar1);
  return {condition->operands.front(), equalsBoth ? kMissing : other};
}

} // namespace

bool narrowTestedValues(Function &function) {
  const ControlFlow &flow = flowOf(function);
  const Dominators &dominators = dominatorsOf(function);
  // For each value, its narrowings in the blocks that dominate the one in hand.
  llvm::DenseMap<const Value *, llvm::SmallVector<Value *, 1>> narrowings;
  for (Block *block : dominators.preorder()) {
    const auto narrowest = [&](Value *value) {
      for (auto found = narrowings.find(value); found != narrowings.end();
           found = narrowings.find(value)) {
        while (!found->second.empty() && !dominators.dominates(found->second.back()->block, block))
          found->second.pop_back();
        if (found->second.empty())
          break;
        value = found->second.back();
      }
      return value;
    };
    Value *narrowed = nullptr;
    if (const auto arrivals = flow.arrivals(block);
        arrivals.size() == 1 && arrivals.front().by->op == Op::Branch) {
      const Value &branch = *arrivals.front().by;
      const auto [tested, tags] =
          exclusionBy(branch.operands.front(), arrivals.front().edge == &branch.edges[0],
                      function.module.edition);
      if (Value *value = tested ? narrowest(tested) : nullptr;
          value && value->type.mayBe(kHeap) && value->type.mayBe(tags)) {
        narrowed =
            Builder::before(function, *block->instructions.front()).narrow(value, kAnything - tags);
        narrowed->type = value->type.narrowedTo(narrowed->tags);
        narrowings[value].push_back(narrowed);
      }
    }
    for (Value *instruction : block->instructions)
      if (instruction != narrowed)
        instruction->forEachUse([&](Value *&use) { use = narrowest(use); });
  }
  return !narrowings.empty();
}

} // namespace rock::rir
