#include "frontend/optimiser/analysis/effects.h"

namespace rock::rir {
namespace {

Sites seenBy(const Value &instruction, const Nesting &nesting) {
  Sites seen;
  if (isAlias(instruction) || testsType(instruction) || has(instruction.op, kWritesVariable))
    return seen;
  llvm::ArrayRef<Value *> operands = instruction.operands;
  if (has(instruction.op, kGivesPart | kChangesArray)) {
    const Sites &container = operands.front()->type.sites;
    // A store finds nothing out about the place that it overwrites.
    if (instruction.op != Op::ArraySet)
      seen = container;
    // A table compares and hashes the arrays that are its keys.
    if (instruction.op != Op::Get || operands[1]->type.mayBe(Tag::Array))
      seen |= nesting.nestedIn(container) & nesting.inKeys();
    operands = operands.drop_front().drop_back(storesItem(instruction) ? 1 : 0);
  }
  for (const Value *operand : operands)
    seen |= nesting.withNested(operand->type.sites);
  return seen;
}

} // namespace

void Effects::include(const Effects &other) {
  seen |= other.seen;
  changed |= other.changed;
  dropping |= other.dropping;
  droppingText |= other.droppingText;
  loaded |= other.loaded;
  stored |= other.stored;
}

void Effects::include(const Value &instruction, const Nesting &nesting, bool isFresh) {
  if (instruction.variable)
    (has(instruction.op, kWritesVariable) ? stored : loaded).set(instruction.variable->index);
  seen |= seenBy(instruction, nesting);
  // It seals what has one holder, and so must see the counts of all that is borrowed there.
  if (instruction.op == Op::CopyWatched)
    dropping |= nesting.withNested(instruction.operands.front()->type.sites);
  if (isFresh || !has(instruction.op, kChangesArray | kDropsItems))
    return;
  const Sites &sites = instruction.operands.front()->type.sites;
  const Tags dropped = has(instruction.op, kDropsItems) ? instruction.replaced : Tags();
  if (has(instruction.op, kChangesArray))
    changed |= sites;
  if (dropped.overlaps(kHeap - Tag::String))
    dropping |= sites;
  if (dropped.overlaps(Tag::String))
    droppingText |= sites;
}

} // namespace rock::rir
