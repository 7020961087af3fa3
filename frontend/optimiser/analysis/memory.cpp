#include "frontend/optimiser/analysis/memory.h"

#include "frontend/optimiser/analysis/analyses.h"

#include "llvm/ADT/SetOperations.h"

namespace rock::rir {
namespace {

/// Whether one access is to a field, and the other to another field or to the list.
bool missesField(const Value &field, const Value &other, const Edition &edition) {
  const std::optional<std::u16string> key = fieldKeyOf(field, edition);
  if (!key || !has(other.op, kGivesPart | kChangesArray) || other.op == Op::EntryValue)
    return false;
  if (!has(other.op, kHasKey) || other.operands[1]->type.is(kNumber))
    return true;
  return fieldKeyOf(other, edition).value_or(*key) != *key;
}

bool areApart(const Value &one, const Value &other, const Edition &edition) {
  return missesField(one, other, edition) || missesField(other, one, edition);
}

/// Goes forward along every path, until the place is overwritten or the song ends on each.
class DeathSearch {
public:
  /// The values that are the holder of the place, on the path in hand.
  using Names = llvm::SmallPtrSet<const Value *, 4>;

  DeathSearch(const Place &place, InstructionTest reads, size_t budget)
      : place_(place), reads_(reads), budget_(budget) {}

  bool follow(llvm::ArrayRef<Value *> instructions, Names names) {
    for (const Value *instruction : instructions) {
      if (budget_ == 0 || instruction->op == Op::Return || instruction->sideExit ||
          reads_(*instruction))
        return false;
      if (overwrites(*instruction, names))
        return true;
      --budget_;
      forget(*instruction, names);
    }
    return llvm::all_of(edgesTaken(*instructions.back(), names),
                        [&](const Edge &edge) { return follow(edge, names); });
  }

private:
  bool overwrites(const Value &instruction, const Names &names) const {
    std::optional<Place> other = Place::of(instruction);
    if (!other || hasResult(instruction.op))
      return false;
    other->holder = names.contains(other->holder) ? place_.holder : nullptr;
    return *other == place_;
  }

  void forget(const Value &redefined, Names &names) const {
    names.erase(&redefined);
    if (&redefined == place_.key)
      names.clear();
  }

  /// The place is there only if its holder is an array.
  static llvm::ArrayRef<Edge> edgesTaken(const Value &last, const Names &names) {
    const Value *test = last.op == Op::Branch ? last.operands.front() : nullptr;
    if (!test || test->op != Op::Is || !names.contains(bare(test->operands.front())))
      return last.edges;
    return last.edges[test->tags.overlaps(Tag::Array) ? 0 : 1];
  }

  bool follow(const Edge &edge, const Names &before) {
    Names names = before;
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
      if (before.contains(bare(argument)))
        names.insert(parameter);
      else
        names.erase(parameter);
    for (const Value *parameter : edge.target->parameters)
      if (parameter == place_.key)
        forget(*parameter, names);
    const auto [known, isNew] = entered_.try_emplace(edge.target, names);
    return isNew ? follow(edge.target->instructions, names)
                 : llvm::set_is_subset(known->second, names);
  }

  const Place &place_;
  InstructionTest reads_;
  size_t budget_;
  llvm::SmallDenseMap<const Block *, Names> entered_;
};

} // namespace

std::optional<Place> Place::of(const Value &access) {
  if (access.variable)
    return Place{&access, scopeOf(access) ? bare(scopeOf(access)) : nullptr};
  if (!has(access.op, kHasKey) || access.operands[1]->type.mayBe(Tag::Array))
    return std::nullopt;
  return Place{&access, bare(access.operands[0]), bare(access.operands[1])};
}

Value *Place::scopeOf(const Value &access) {
  return access.variable->storage == Storage::Captured ? access.operands.back() : nullptr;
}

bool Place::operator==(const Place &other) const {
  return access->variable == other.access->variable && holder == other.holder &&
         (!key || isSameValue(key, other.key));
}

Memory::Memory(const Function &function)
    : function_(function), calls_(callsOf(function.module)), effects_(function.valueCount()) {}

const Effects &Memory::effectsOf(const Value &instruction) const {
  if (has(instruction.op, kCalls))
    return calls_.effects(instruction);
  const Effects *&effects = effects_[instruction.id];
  if (!effects) {
    ownEffects_.emplace_back().include(instruction, calls_.nesting());
    effects = &ownEffects_.back();
  }
  return *effects;
}

bool Memory::haveOtherKeys(const Value &one, const Value &other) const {
  return (positionOf(one) && positionOf(other) && positionOf(one) != positionOf(other)) ||
         areApart(one, other, function_.module.edition);
}

bool Memory::mayWrite(const Value &instruction, const Place &place) const {
  if (!has(instruction.op, kAnyEffect))
    return false;
  if (const Variable *variable = place.access->variable)
    return effectsOf(instruction).stored.test(variable->index);
  // A store at another index counts, as it can turn what was past the end into a hole.
  return effectsOf(instruction).changed.overlaps(place.sites()) &&
         !areApart(instruction, *place.access, function_.module.edition);
}

bool Memory::mayRead(const Value &instruction, const Place &place) const {
  // A callee that may store a variable may come to load it on entry, and put that back.
  if (const Variable *variable = place.access->variable)
    return has(instruction.op, kCalls)
               ? effectsOf(instruction).loaded.test(variable->index) || mayWrite(instruction, place)
               : instruction.op == Op::Load && instruction.variable == variable;
  return effectsOf(instruction).seen.overlaps(place.sites()) &&
         !(instruction.op == Op::Get && Place::of(instruction) &&
           haveOtherKeys(instruction, *place.access));
}

bool Memory::isUnchanged(const Place &place, const Value &later) const {
  const auto writes = [&](const Value &each) { return mayWrite(each, place); };
  return !findBetween(*place.access, &later, writes, function_.module.budgets.lookBack);
}

bool Memory::isDead(const Place &place, const Value &start) const {
  return isDead(place, start, [&](const Value &each) { return mayRead(each, place); });
}

bool Memory::isDead(const Place &place, const Value &start, InstructionTest reads) const {
  const llvm::ArrayRef<Value *> block = start.block->instructions;
  DeathSearch::Names names;
  if (place.holder)
    names.insert(place.holder);
  return DeathSearch(place, reads, function_.module.budgets.lookAround)
      .follow(block.drop_front(flowOf(function_).depth(start) - 1), names);
}

} // namespace rock::rir
