#include "frontend/optimiser/analysis/loop_invariants.h"

#include "llvm/ADT/STLExtras.h"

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

LoopInvariants::LoopInvariants(const HotLoop &loop, const CallGraph &calls, const Edition &edition)
    : loop_(loop), calls_(calls), edition_(edition) {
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
  if (has(instruction.op, kWritesVariable))
    stored_.set(instruction.variable->index);
  if (has(instruction.op, kCalls)) {
    stored_ |= calls_.effects(instruction).stored;
    unknown_ |= calls_.effects(instruction).seen;
  } else if (instruction.op == Op::ArraySet && !instruction.operands[1]->type.mayBe(Tag::Array)) {
    stores_.push_back(&instruction);
  } else if (instruction.op == Op::ArrayPush) {
    stores_.push_back(&instruction);
    growing_ |= instruction.operands.front()->type.sites;
  } else if (has(instruction.op, kChangesArray | kMovesItems | kSeesCount)) {
    // A copy makes its original share its items.
    unknown_ |= seenBy(instruction, calls_.nesting());
  }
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
  const Sites &sites = read.operands.front()->type.sites;
  const std::optional<std::u16string> key = fieldKeyOf(read, edition_);
  return sites.overlaps(unknown_) || llvm::any_of(stores_, [&](const Value *store) {
           const std::optional<std::u16string> other = fieldKeyOf(*store, edition_);
           const bool isApart = key && (other ? other != key : listLayoutOf(*store).has_value());
           return !isApart && store->operands.front()->type.sites.overlaps(sites);
         });
}

bool LoopInvariants::canHoist(const Value &instruction) const {
  if (!llvm::all_of(instruction.operands, [&](const Value *each) { return contains(*each); }))
    return false;
  const Op op = instruction.op;
  // What runs only in some rounds may rest on the test that leads to it, or fail its own.
  if (!loop_.spine.contains(instruction.block))
    return op == Op::IntAdd || op == Op::IntSubtract || op == Op::IntMultiply
               ? instruction.sideExit != nullptr
               : op == Op::Load && instruction.operands.empty() && instruction.tags == kAnything &&
                     !stored_.test(instruction.variable->index);
  if (op == Op::Load)
    return !stored_.test(instruction.variable->index);
  if (op == Op::Length)
    return !instruction.operands.front()->type.sites.overlaps(unsteady_ | growing_);
  if (op == Op::Get)
    return !instruction.operands[1]->type.mayBe(Tag::Array) && !mayChange(instruction);
  return op == Op::Check || op == Op::Is || op == Op::IntIsDivisor || isAlias(instruction) ||
         record(op).twin;
}

void LoopInvariants::findInvariants() {
  loop_.forEachInstruction([&](const Value &instruction) {
    if (canHoist(instruction))
      invariants_.insert(&instruction);
  });
}

} // namespace rock::rir
