#include "frontend/optimiser/speculate/handover.h"

namespace rock::rir {

Variable *Handover::sharedSlot(const Value &value) {
  Variable *&slot = slots_[&value];
  if (!slot)
    slot = module_.addVariable(value.name, Storage::Local, &function_);
  return slot;
}

Value *Handover::read(Value *value, Builder &builder) {
  if (value->isConstant() || value->block->heat != Heat::Fallback)
    return value;
  return builder.load(sharedSlot(*value));
}

Block *Handover::resumeBlock(ResumePoint point) {
  Block *&block = resumeBlocks_[{point.block, point.position}];
  if (!block)
    block = function_.addBlock(point.block->name + ".generic", Heat::Fallback);
  return block;
}

void Handover::divert(Block *header, Block *dispatch) {
  // There may be no side exit that resumes just there.
  resumeBlock({header, 0});
  dispatches_[header] = dispatch;
}

void Handover::connectGenericBlock(Block &block) {
  Builder builder(function_, &block);
  const auto publish = [&](Value *value) {
    if (block.heat == Heat::Fallback && hasResult(value->op))
      builder.store(sharedSlot(*value), value);
  };
  const std::vector<Value *> instructions = std::exchange(block.instructions, {});
  llvm::for_each(block.parameters, publish);
  for (auto [position, instruction] : llvm::enumerate(instructions)) {
    builder.setLocation(instruction->location);
    if (Block *resume = resumeBlocks_.lookup({&block, position})) {
      Block *dispatch = position == 0 ? dispatches_.lookup(&block) : nullptr;
      builder.jump(dispatch ? dispatch : resume);
      builder.setBlock(resume);
    }
    instruction->forEachUse([&](Value *&use) { use = read(use, builder); });
    publish(builder.append(instruction));
  }
}

void Handover::attachSideExits() {
  for (auto [check, exit] : sideExits_)
    check->sideExit = exit;
}

} // namespace rock::rir
