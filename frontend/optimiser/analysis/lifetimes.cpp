#include "frontend/optimiser/analysis/lifetimes.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/liveness.h"

namespace rock::rir {

const Value *findBetween(const Value &start, llvm::ArrayRef<const Value *> ends,
                         InstructionTest test, size_t budget) {
  const ControlFlow &flow = flowOf(*start.block->function);
  const Value *found = nullptr;
  llvm::SmallDenseMap<const Block *, unsigned, 8> searched{{start.block, flow.depth(start)}};
  const auto search = [&](const Block &block, unsigned depth) {
    for (unsigned &next = searched[&block]; next < depth && !found; ++next)
      if (budget-- == 0)
        found = &start;
      else if (test(*block.instructions[next]))
        found = block.instructions[next];
  };
  llvm::SmallPtrSet<const Block *, 8> entered;
  for (const Value *end : ends) {
    search(*end->block, flow.depth(*end) - 1);
    markLiveIn(flow, start, end->block, [&](const Block &block) {
      if (found || !entered.insert(&block).second)
        return false;
      for (const Arrival &arrival : flow.arrivals(&block))
        search(*arrival.from, flow.depth(*arrival.by));
      return true;
    });
  }
  return found;
}

llvm::SmallVector<const Value *> usersThroughAliases(const Value &value) {
  const Uses &uses = usesOf(*value.block->function);
  llvm::SmallVector<const Value *> users;
  for (llvm::SmallVector<const Value *> pending{&value}; !pending.empty();)
    for (const Value *user : uses.of(*pending.pop_back_val()))
      if (!isAlias(*user))
        users.push_back(user);
      else if (user->type.mayBe(kHeap))
        pending.push_back(user);
  return users;
}

llvm::SmallVector<const Value *, 2> receiversOf(const Value &user, const Value &source) {
  llvm::SmallVector<const Value *, 2> receivers;
  for (const Edge &edge : user.edges)
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
      if (bare(argument) == &source && argument->type.mayBe(kHeap))
        receivers.push_back(parameter);
  return receivers;
}

void Lifetime::add(const Value &value) {
  size_t next = values_.size();
  for (values_.insert(&value); next < values_.size(); ++next)
    for (const Value *user : usersThroughAliases(*values_[next])) {
      uses_.push_back({values_[next], user});
      for (const Value *receiver : receiversOf(*user, *values_[next]))
        values_.insert(receiver);
    }
}

const Value *Lifetime::findDuring(InstructionTest test, size_t budget) const {
  for (const Use &use : uses_)
    if (test(*use.user))
      return use.user;
  for (const Value *value : values_)
    if (const Value *found = findBetween(*value, usersThroughAliases(*value), test, budget))
      return found;
  return nullptr;
}

} // namespace rock::rir
