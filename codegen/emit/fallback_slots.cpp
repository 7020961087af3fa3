#include "codegen/emit/fallback_slots.h"

#include "frontend/rir/liveness.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/SetVector.h"

namespace rock::codegen {
namespace {

/// Greedy colouring in an order of dominance, which is enough for SSA form.
class SlotAssigner {
public:
  explicit SlotAssigner(const rir::Function &function)
      : function_(function), flow_(function), liveIn_(function.blockCount()) {}

  FallbackSlots run() {
    function_.forEachInstruction([&](rir::Value &user) {
      user.forEachUse([&](const rir::Value *use) {
        if (use->op == rir::Op::Parameter && needsSlots(*use->block))
          markLiveIn(flow_, *use, user.block,
                     [&](const rir::Block &block) { return liveIn_[block.id].insert(use); });
      });
    });
    for (const rir::Block *block : flow_.order())
      if (needsSlots(*block))
        assignParameters(*block);
    return std::move(slots_);
  }

private:
  bool needsSlots(const rir::Block &block) const {
    return block.heat == rir::Heat::Fallback && &block != function_.entry();
  }

  void assignParameters(const rir::Block &block) {
    llvm::BitVector taken(slots_.count + block.parameters.size());
    const auto assign = [&](const rir::Value *parameter, unsigned slot) {
      if (taken.test(slot) || !slots_.slotOf.try_emplace(parameter, slot).second)
        return;
      taken.set(slot);
      slots_.count = std::max(slots_.count, slot + 1);
    };
    for (const rir::Value *live : liveIn_[block.id])
      taken.set(slots_.slotOf.at(live));
    for (const rir::Value *parameter : block.parameters)
      for (const rir::Value *argument : flow_.argumentsOf(*parameter))
        if (const auto slot = slots_.slotOf.find(argument); slot != slots_.slotOf.end())
          assign(parameter, slot->second);
    for (const rir::Value *parameter : block.parameters)
      if (!slots_.slotOf.contains(parameter))
        assign(parameter, taken.find_first_unset());
  }

  const rir::Function &function_;
  const rir::ControlFlow flow_;
  std::vector<llvm::SmallSetVector<const rir::Value *, 4>> liveIn_;
  FallbackSlots slots_;
};

} // namespace

FallbackSlots assignFallbackSlots(const rir::Function &function) {
  return SlotAssigner(function).run();
}

} // namespace rock::codegen
