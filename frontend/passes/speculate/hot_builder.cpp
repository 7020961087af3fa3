#include "frontend/passes/speculate/hot_builder.h"

#include "frontend/passes/operator_types.h"

namespace rock::rir {

Tags acceptedTags(const Value &original) {
  Tags tags = original.likely;
  if (tags.empty())
    return Tags::all();
  if (tags.overlaps(kFraction))
    tags |= Tag::Int;
  if (tags.overlaps(Tag::String))
    tags |= Tag::Char;
  // Where an item can be missing it can also be a hole.
  if (tags.overlaps(Tag::Mysterious))
    tags |= Tag::Null;
  return tags;
}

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
  if (exit_)
    return exit_;
  exit_ = function().addBlock("exit", Heat::Fallback);
  Block *rest = function().addBlock(block()->name, block()->heat);
  // This edge is never taken. It shows SSA construction which values the exit must pass on.
  branch(constant(Constant::ofBool(true)), rest, exit_);
  setBlock(exit_);
  jump(handover_.resumeBlock(resumePoint_));
  setBlock(rest);
  return exit_;
}

void HotBuilder::addInvariant(Value *original) {
  if (!invariants_.contains(original))
    invariants_[original] = handover_.makeSlot(*original);
}

void HotBuilder::loadInvariants() {
  for (auto [original, slot] : invariants_)
    store(slot, handover_.read(original, *this));
}

Variable *HotBuilder::slotOf(Value *original) {
  Variable *own = invariants_.lookup(original);
  return own ? own : handover_.sharedSlot(*original);
}

Value *HotBuilder::use(Value *original) {
  if (original->isConstant())
    return original;
  Value *&hot = recent_[original];
  if (!hot)
    hot = load(slotOf(original));
  return hot;
}

void HotBuilder::define(Value *original, Value *hot) {
  if (original->isConstant())
    return;
  store(slotOf(original), hot);
  recent_[original] = hot;
}

Value *HotBuilder::expect(Value *original, Tags tags) {
  Value *hot = use(original);
  if (hot->type.is(tags))
    return hot;
  requireExit();
  check(is(hot, tags));
  Value *narrowed = narrow(hot, tags);
  narrowed->type = hot->type.narrowedTo(tags);
  define(original, narrowed);
  return narrowed;
}

Value *HotBuilder::conform(Value *original, Tags tags) {
  Value *hot = expect(original, tags);
  return tags == (Tag::Int | Tag::Double) ? compute(Op::DoubleFromNumber, hot) : hot;
}

void HotBuilder::check(Value *condition) {
  Block *exit = requireExit();
  handover_.deferSideExit(emit(Op::Check, condition), exit);
}

Value *HotBuilder::compute(Op op, llvm::ArrayRef<Value *> operands) {
  Value *result = emit(op, operands);
  result->type = fixedResult(op);
  return result;
}

Value *HotBuilder::computeChecked(Op op, llvm::ArrayRef<Value *> operands) {
  Block *exit = requireExit();
  Value *result = compute(op, operands);
  handover_.deferSideExit(result, exit);
  return result;
}

} // namespace rock::rir
