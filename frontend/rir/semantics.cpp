#include "frontend/rir/semantics.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

bool hasArrayKey(const Value &instruction) {
  return has(instruction.op, kHasKey) && instruction.operands[1]->type.mayBe(Tag::Array);
}

/// The value of a Bool that only constants decide.
std::optional<bool> constantTruth(const Value &condition) {
  if (condition.isConstant())
    return condition.constant->bits != 0;
  if (condition.op != Op::Truthy && condition.op != Op::Not)
    return std::nullopt;
  const Value &operand = *bare(condition.operands.front());
  if (condition.op == Op::Truthy) {
    const bool isPlain = operand.isConstant() && operand.type.is(kWhole | Tag::Bool);
    return isPlain ? constantTruth(operand) : std::nullopt;
  }
  // A chain of negations is not followed: it can be as long as the song.
  const std::optional<bool> negated = operand.op == Op::Not ? std::nullopt : constantTruth(operand);
  return negated ? std::optional(!*negated) : std::nullopt;
}

} // namespace

OperatorSummary summarise(const Value &instruction, const Edition &edition) {
  const Tags right = instruction.operands.size() > 1 ? instruction.operands[1]->type.tags : Tags();
  return OperatorTable::of(edition).summarise(instruction.op, instruction.operands[0]->type.tags,
                                              right);
}

bool canFail(const Value &instruction, const Edition &edition) {
  if (has(instruction.op, kOperator))
    return summarise(instruction, edition).failure != Failure::Never;
  // An array that is a key can be too long to go through.
  return has(instruction.op, kCanFail) || hasArrayKey(instruction);
}

bool isRemovable(const Value &instruction, const Edition &edition) {
  return hasResult(instruction.op) && !has(instruction.op, kAnyEffect) && !instruction.sideExit &&
         !canFail(instruction, edition);
}

bool walksArrays(const Value &instruction, const Edition &edition) {
  return has(instruction.op, kWalksArrays) || hasArrayKey(instruction) ||
         (has(instruction.op, kOperator) && summarise(instruction, edition).walksArrays);
}

bool isSameValue(const Value *left, const Value *right) {
  return left == right ||
         (left->isConstant() && right->isConstant() && *left->constant == *right->constant);
}

llvm::hash_code hashOf(const Value &value) {
  const Constant *constant = value.constant;
  return constant ? llvm::hash_combine(constant->tag, constant->bits, constant->text)
                  : llvm::hash_value(value.id);
}

std::optional<std::u16string> fieldKeyOf(const Value &access, const Edition &edition) {
  const Value *key = has(access.op, kHasKey) ? bare(access.operands[1]) : nullptr;
  if (!key || !key->isConstant() || !kText.overlaps(key->constant->tag))
    return std::nullopt;
  std::u16string units = key->constant->units();
  if (edition.operators == OperatorRules::Rockstar2)
    return units;
  // In Rockstar 1 any key stands for its text.
  constexpr std::u16string_view kSpellings[] = {u"true", u"false", u"mysterious", u"NaN",
                                                u"Infinity"};
  const bool mayBeOther = llvm::is_contained(kSpellings, units) ||
                          units.find_first_of(u"-0123456789") == 0 ||
                          units.starts_with(u"function ");
  return mayBeOther ? std::nullopt : std::optional(units);
}

std::optional<unsigned> asPosition(const Value &key) {
  const auto index = static_cast<uint64_t>(bare(&key)->intValue().value_or(-1));
  return index < kMostRoom ? std::optional<unsigned>(index) : std::nullopt;
}

std::optional<unsigned> positionOf(const Value &access) {
  return has(access.op, kHasKey) ? asPosition(*access.operands[1]) : std::nullopt;
}

bool seesIdentity(const Value &instruction) {
  return has(instruction.op, kSeesIdentity) && llvm::all_of(instruction.operands, mayBeArray);
}

Tag layoutFor(Tags items) {
  // The runtime keeps a list of numbers packed by converting the whole ones.
  if (items - Tag::Int == Tag::Double)
    return Tag::Double;
  return items.isSingle() && items != Tag::Decimal ? items.first() : kMixed;
}

Outcomes outcomes(const Value &condition, llvm::function_ref<Tags(const Value &)> tagsOf) {
  if (const std::optional<bool> truth = constantTruth(condition))
    return {*truth, !*truth};
  if (!testsType(condition)) {
    const bool exists = !tagsOf(condition).empty();
    return {exists, exists};
  }
  const Tags tested = tagsOf(*condition.operands.front());
  if (condition.op == Op::IsIndex)
    return {tested.overlaps(kNumber), !tested.empty()};
  return tagTestOutcomes(tested, condition.tags);
}

} // namespace rock::rir
