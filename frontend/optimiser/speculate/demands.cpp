#include "frontend/optimiser/speculate/demands.h"

#include "frontend/rir/liveness.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {

Tags acceptedTags(const Value &original) {
  Tags tags = original.likely;
  // A check is not worth its side exit if it leaves both numbers and objects.
  if (tags.empty() || (tags.overlaps(kNumber) && tags.overlaps(kHeap)))
    return Tags::all();
  if (tags.overlaps(kFraction))
    tags |= Tag::Int;
  if (tags.overlaps(Tag::Word | Tag::String))
    tags |= kText;
  // Where an item can be missing it can also be a hole.
  if (tags.overlaps(Tag::Mysterious))
    tags |= Tag::Null;
  return tags;
}

Demands::Demands(const Region &region, const ControlFlow &flow, const Loops &loops)
    : flow_(flow), loops_(loops), blocks_(region.begin(), region.end()) {
  for (const Block *block : region)
    for (Value *instruction : block->instructions)
      instruction->forEachUse([&](Value *use) { noteUse(use, *instruction); });
}

void Demands::noteUse(Value *value, const Value &user) {
  if (value->isConstant())
    return;
  const bool isSubscript = has(user.op, kHasKey) && user.operands[1] == value;
  if (isSubscript || record(user.op).result == Tag::Bool)
    bounded_.insert(value);
  if (user.op == Op::Jump)
    carried_.insert(value);
  if (user.op == Op::Defined && user.likely == Tag::Array)
    read_.insert(value);
  if (blocks_.contains(value->block))
    markLive(value, user.block);
  else
    invariants_.push_back(value);
}

void Demands::markLive(Value *value, const Block *usingBlock) {
  markLiveIn(flow_, *value, usingBlock, [&](const Block &block) {
    const bool isNew = liveIn_.insert({value, &block}).second;
    if (isNew && loops_.headedBy(&block))
      liveAtHeader_[&block].push_back(value);
    return isNew;
  });
}

Tags Demands::of(const Value &value) const {
  return acceptedTags(value) - (read_.contains(&value) ? Tag::Unset : Tags());
}

Demands::List Demands::ofInvariants() const {
  List demands;
  for (Value *value : invariants_)
    demands[value] = of(*value);
  return demands;
}

Demands::List Demands::atHeader(const Block &header) const {
  List demands;
  for (Value *value : liveAtHeader_.lookup(&header)) {
    const bool isSum = value->likely.overlaps(Tag::Int) && !bounded_.contains(value) &&
                       (value->op == Op::Parameter || carried_.contains(value)) &&
                       !value->likely.overlaps(kFraction);
    demands[value] = of(*value) | (isSum ? kNumber : Tags());
  }
  return demands;
}

} // namespace rock::rir
