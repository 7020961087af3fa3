#include "codegen/emit/keepers.h"

#include "frontend/rir/aliases.h"
#include "frontend/rir/liveness.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace rock::codegen {
namespace {

using namespace rir;

/// How deep into each block a value is live.
using Depths = llvm::SmallDenseMap<const Block *, unsigned>;

Depths liveFor(llvm::ArrayRef<const Value *> users, const Value &value, const ControlFlow &flow) {
  Depths depths;
  const auto reach = [&](const Value &instruction) {
    unsigned &depth = depths[instruction.block];
    depth = std::max(depth, flow.depth(instruction));
  };
  llvm::SmallPtrSet<const Block *, 8> entered;
  for (const Value *user : users) {
    reach(*user);
    markLiveIn(flow, value, user->block, [&](const Block &block) {
      for (const Arrival &arrival : flow.arrivals(&block))
        reach(*arrival.by);
      return entered.insert(&block).second;
    });
  }
  return depths;
}

struct Users {
  llvm::SmallVector<const Value *> releases;
  llvm::SmallVector<const Value *> others;
  bool isPassed = false;
};

} // namespace

Keepers findKeepers(const Function &function) {
  llvm::MapVector<const Value *, Users> arrays;
  function.forEachInstruction([&](Value &user) {
    user.forEachUse([&](const Value *use) {
      if (!use->type.mayBe(Tag::Array))
        return;
      Users &users = arrays[sourceOf(use)];
      (user.op == Op::Release ? users.releases : users.others).push_back(&user);
      users.isPassed |= !user.edges.empty();
    });
  });
  const ControlFlow flow(function);
  Keepers keepers;
  for (const auto &[array, users] : arrays) {
    if (!users.isPassed)
      continue;
    const Depths used = liveFor(users.others, *array, flow);
    for (const auto &[block, depth] : liveFor(users.releases, *array, flow)) {
      const unsigned first =
          std::max(used.lookup(block), block == array->block ? flow.depth(*array) : 0);
      for (unsigned index = first; index < depth; ++index)
        if (has(block->instructions[index]->op, kChangesArray))
          keepers[block->instructions[index]].push_back(array);
    }
  }
  return keepers;
}

} // namespace rock::codegen
