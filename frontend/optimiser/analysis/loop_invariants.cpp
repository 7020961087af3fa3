#include "frontend/optimiser/analysis/loop_invariants.h"

#include "frontend/optimiser/analysis/motion.h"

namespace rock::rir {

std::optional<Tag> listLayoutOf(const Value &access) {
  const bool isIndexed =
      (access.op == Op::Get || access.op == Op::ItemAt || access.op == Op::ArraySet) &&
      access.operands[1]->type.is(Tag::Int);
  if ((!isIndexed && access.op != Op::ArrayPush) || access.field || !access.layouts.isSingle() ||
      !access.operands[0]->type.mayBe(Tag::Array))
    return std::nullopt;
  const Tag layout = access.layouts.first();
  const bool suits =
      !storesItem(access) || layout == kMixed || access.operands.back()->type.is(layout);
  return suits ? std::optional(layout) : std::nullopt;
}

Block *exitBefore(const Value &store) {
  const std::vector<Value *> &all = store.block->instructions;
  const auto place = llvm::find(all, &store);
  return place != all.begin() && place[-1]->op == Op::MayLeave ? place[-1]->sideExit : nullptr;
}

LoopInvariants::LoopInvariants(const Loop &loop, const Memory &memory)
    : loop_(loop), memory_(memory) {
  loop.forEachInstruction([&](const Value &instruction) { noteEffects(instruction); });
  findInvariants();
  // A store that may append can move the items of any list that may be the same.
  unsteady_ = unknown_;
  for (Sites before = Sites::all(); std::exchange(before, unsteady_) != unsteady_;)
    for (const Value *store : stores_)
      if (!isSteady(*store))
        unsteady_ |= store->operands.front()->type.sites;
  findInvariants();
}

void LoopInvariants::noteEffects(const Value &instruction) {
  if (has(instruction.op, kAnyEffect))
    effects_.push_back(&instruction);
  if (instruction.op == Op::ArrayPush)
    growing_ |= instruction.operands.front()->type.sites;
  if (instruction.op == Op::ArrayPush || (instruction.op == Op::ArraySet && Place::of(instruction)))
    stores_.push_back(&instruction);
  else if (has(instruction.op, kCalls | kChangesArray | kMovesItems | kSeesCount))
    // A copy makes its original share its items.
    unknown_ |= memory_.effectsOf(instruction).seen | memory_.effectsOf(instruction).changed;
}

bool LoopInvariants::contains(const Value &value) const {
  return value.isConstant() || !loop_.contains(value.block) || invariants_.contains(&value);
}

bool LoopInvariants::isSteady(const Value &access) const {
  if (!listLayoutOf(access) || (storesItem(access) && !exitBefore(access)))
    return false;
  const Value &list = *bare(access.operands.front());
  return contains(list) && !list.type.sites.overlaps(unsteady_);
}

bool LoopInvariants::mayChange(const Value &read) const {
  if (read.op == Op::Length)
    return read.operands.front()->type.sites.overlaps(unsteady_ | growing_);
  const std::optional<Place> place = Place::of(read);
  return !place || (place->key && place->sites().overlaps(unknown_)) ||
         llvm::any_of(effects_, [&](const Value *each) { return memory_.mayWrite(*each, *place); });
}

bool LoopInvariants::canHoist(const Value &instruction) const {
  const auto isAtHand = [&](const Value &use) { return contains(use); };
  // The pretest gives these a guard if they have none.
  const bool canBeGuarded =
      instruction.op == Op::Narrow || instruction.op == Op::Load || isIntArithmetic(instruction);
  if (!mayMove(instruction, isAtHand, canBeGuarded) ||
      (readsMemory(instruction) && mayChange(instruction)))
    return false;
  // What runs only in some rounds is likely to fail its test, and is not worth a call.
  if (!loop_.isOnSpine(instruction.block))
    return isIntArithmetic(instruction)
               ? instruction.sideExit != nullptr
               : instruction.op == Op::Load && !restsOnItsPlace(instruction);
  return !retiresExit(instruction, instruction.type.tags);
}

void LoopInvariants::findInvariants() {
  loop_.forEachInstruction([&](const Value &instruction) {
    if (canHoist(instruction))
      invariants_.insert(&instruction);
  });
}

} // namespace rock::rir
