// The tags that an operator gives, from the tags of its operands.
#pragma once

#include "frontend/rir/rir.h"

namespace rock::rir {

/// Which question type inference answers.
enum class Outlook : uint8_t {
  Certain, ///< What can happen.
  Likely,  ///< What happens if no number overflows and no array item is missing.
};

/// The tag of the edition's numbers that are no Int.
inline Tag fractionTag(const Edition &edition) {
  return edition.numbers == NumberKind::Double ? Tag::Double : Tag::Decimal;
}

/// The result of an arithmetic instruction, a rounding or a Cast. It grows with the operands.
Tags operatorResult(const Value &instruction, const Edition &edition, Outlook outlook);

/// What an instruction gives whatever its operands are.
Tags fixedResult(Op op);

/// The tag of all items, if `likely` items make a packed list.
std::optional<Tag> packedTag(Tags likely);

/// The outcomes that a Bool can have, as far as types tell.
struct Outcomes {
  bool mayBeTrue;
  bool mayBeFalse;
};

/// What an operand with the tags `tested` does to a test for `wanted`.
inline Outcomes tagTestOutcomes(Tags tested, Tags wanted) {
  return {tested.overlaps(wanted), !(tested - wanted).empty()};
}

/// The outcomes of a Bool. They depend on its type, and on that of its operand if it is an Is.
Outcomes outcomes(const Value &condition);

} // namespace rock::rir
