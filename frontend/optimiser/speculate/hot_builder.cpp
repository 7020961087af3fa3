#include "frontend/optimiser/speculate/hot_builder.h"

#include "frontend/optimiser/speculate/hope.h"

namespace rock::rir {
namespace {

bool needsConversion(const Value &original, Tags wanted) {
  return Hope::mayBeFraction(original) && wanted.overlaps(Tag::Int) &&
         !wanted.overlaps(kFraction | kHeap);
}

} // namespace

void HotBuilder::start(Block *block, Block *exit) {
  setBlock(block);
  exit_ = exit;
  recent_.clear();
}

void HotBuilder::setResumePoint(ResumePoint point) {
  resumePoint_ = point;
  setLocation(point.block->instructions[point.position]->location);
}

Block *HotBuilder::requireExit() {
  if (!exit_)
    openExit(Heat::Fallback, handover_.resumeBlock(resumePoint_), hope_);
  return exit_;
}

void HotBuilder::keepExit() {
  // A list that has to grow says nothing against the hope.
  if (hope_)
    openExit(Heat::Fallback, handover_.resumeBlock(resumePoint_));
  computeChecked(Op::MayLeave, {});
}

void HotBuilder::openExit(Heat heat, Block *target, std::optional<int64_t> failedHope) {
  exit_ = function().addBlock("exit", heat);
  Block *rest = function().addBlock(block()->name, block()->heat);
  // This edge is never taken. It shows SSA construction which values the exit must pass on.
  branch(constant(Constant::ofBool(true)), rest, exit_);
  setBlock(exit_);
  if (failedHope)
    emit(Op::HopeFails, integer(*failedHope));
  jump(target);
  setBlock(rest);
}

void HotBuilder::checkInvariants() {
  for (auto [original, tags] : invariants_) {
    Value *value = handover_.read(original, *this);
    if (!needsConversion(*original, tags)) {
      check(is(value, tags));
      continue;
    }
    Variable *&slot = converted_[original];
    if (!slot)
      slot = function().module.addVariable(original->name, Storage::Local, &function());
    store(slot, narrowChecked(emit(Op::PreferInt, narrowChecked(value, tags | kFraction)), tags));
  }
}

Value *HotBuilder::use(Value *original) {
  if (original->isConstant())
    return original;
  Value *&hot = recent_[original];
  if (hot)
    return hot;
  Variable *converted = converted_.lookup(original);
  hot = converted ? load(converted) : handover_.read(original, *this);
  if (auto *const invariant = invariants_.find(original); invariant != invariants_.end()) {
    hot = narrow(hot, invariant->second);
    hot->type = invariant->second;
  }
  return hot;
}

void HotBuilder::define(Value *original, Value *hot) {
  if (original->isConstant())
    return;
  if (!invariants_.contains(original))
    store(handover_.sharedSlot(*original), hot);
  recent_[original] = hot;
}

Value *HotBuilder::expect(Value *original, Tags tags) {
  Value *hot = use(original);
  if (hot->type.is(tags))
    return hot;
  if (needsConversion(*original, tags))
    hot = emit(Op::PreferInt, narrowChecked(hot, tags | kFraction));
  hot = narrowChecked(hot, tags);
  define(original, hot);
  return hot;
}

Value *HotBuilder::narrowChecked(Value *hot, Tags tags) {
  requireExit();
  Value *guard = check(is(hot, tags));
  Value *narrowed = narrow(hot, tags);
  narrowed->guards = {guard};
  narrowed->type = hot->type.narrowedTo(tags);
  return narrowed;
}

Value *HotBuilder::conform(Value *original, Tags tags) {
  Value *hot = expect(original, tags);
  return tags == (Tag::Int | Tag::Double) ? emit(Op::DoubleFromNumber, hot) : hot;
}

Value *HotBuilder::appendChecked(Value *instruction) {
  handover_.deferSideExit(instruction, requireExit());
  return append(instruction);
}

Value *HotBuilder::computeChecked(Op op, llvm::ArrayRef<Value *> operands) {
  Block *exit = requireExit();
  Value *result = emit(op, operands);
  handover_.deferSideExit(result, exit);
  return result;
}

} // namespace rock::rir
