// What one instruction can do, given the types of its operands: its opcode's record and the
// operator table, put together.

#pragma once

#include "frontend/rir/operators.h"
#include "frontend/rir/rir.h"

namespace rock::rir {

/// What the table says of an instruction with kOperator.
OperatorSummary summarise(const Value &instruction, const Edition &edition);

/// Whether it can end the song with an error.
bool canFail(const Value &instruction, const Edition &edition);

/// Whether it can be dropped if its result is unused. One with a side exit cannot: all that comes
/// after it may rest on its not having left.
bool isRemovable(const Value &instruction, const Edition &edition);

/// Whether it goes through the arrays among its operands: see kWalksArrays.
bool walksArrays(const Value &instruction, const Edition &edition);

inline bool mayBeArray(const Value *value) { return value->type.mayBe(Tag::Array); }

/// Whether an instruction gives its operand under another type.
inline bool isAlias(const Value &value) { return has(value.op, kGivesOperand); }

/// The value itself, behind what only adds knowledge about it.
template <typename V> V *bare(V *value) {
  while (isAlias(*value))
    value = value->operands.front();
  return value;
}

/// Whether two values are one, or are equal constants.
bool isSameValue(const Value *left, const Value *right);
/// A hash that is the same for those.
llvm::hash_code hashOf(const Value &value);

/// Whether it adds, subtracts or multiplies Ints.
inline bool isIntArithmetic(const Value &value) {
  return value.op == Op::IntAdd || value.op == Op::IntSubtract || value.op == Op::IntMultiply;
}

/// The subscript of an instruction with kHasKey, if it is a constant string that no key but an
/// equal string can stand for.
std::optional<std::u16string> fieldKeyOf(const Value &access, const Edition &edition);

/// The same, if it is a small constant index.
std::optional<unsigned> positionOf(const Value &access);
std::optional<unsigned> asPosition(const Value &key);

/// Whether an instruction stores its last operand in its first.
inline bool storesItem(const Value &instruction) {
  return has(instruction.op, kChangesArray) && !hasResult(instruction.op);
}

/// Whether it can tell an array among its operands from an equal copy.
bool seesIdentity(const Value &instruction);

/// The layout of a list that holds `items`.
Tag layoutFor(Tags items);

/// The outcomes that a Bool can have, as far as types tell.
struct Outcomes {
  bool mayBeTrue;
  bool mayBeFalse;
};

/// What an operand with the tags `tested` does to a test for `wanted`.
inline Outcomes tagTestOutcomes(Tags tested, Tags wanted) {
  return {tested.overlaps(wanted), !(tested - wanted).empty()};
}

/// Whether the outcomes of a Bool depend on the type of its operand.
inline bool testsType(const Value &condition) {
  return condition.op == Op::Is || condition.op == Op::IsIndex;
}

/// The outcomes of a Bool, where `tagsOf` gives the tags of any value.
Outcomes outcomes(const Value &condition, llvm::function_ref<Tags(const Value &)> tagsOf);

/// The same, by the values' own types.
inline Outcomes outcomes(const Value &condition) {
  return outcomes(condition, [](const Value &value) { return value.type.tags; });
}

} // namespace rock::rir
