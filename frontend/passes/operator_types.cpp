// Pairs that songs compute on are described exactly. For the odd ones, such as a string divided by
// a boolean, the certain answer is merely safe and the likely answer is that they do not occur.

#include "frontend/passes/operator_types.h"

namespace rock::rir {
namespace {

constexpr Tags kNumeric = kNumber | kWhole;

class OperatorTypes {
public:
  OperatorTypes(const Value &instruction, const Edition &edition, Outlook outlook)
      : instruction_(instruction), edition_(edition), isCertain_(outlook == Outlook::Certain),
        number_(Tag::Int | fractionTag(edition)) {}

  Tags result() const {
    Tags all;
    const Tags left = instruction_.operands.front()->type.tags;
    const Tags right = instruction_.operands.back()->type.tags;
    for (Tags lefts = left; !lefts.empty(); lefts = lefts - lefts.first())
      for (Tags rights = right; !rights.empty(); rights = rights - rights.first())
        all |= resultFor(lefts.first(), rights.first());
    return all;
  }

private:
  Tags resultFor(Tags left, Tags right) const {
    switch (instruction_.op) {
    case Op::Increment:
      return incremented(left);
    case Op::TurnUp:
    case Op::TurnDown:
    case Op::TurnAround:
      return turned(left);
    case Op::Cast:
      return cast(left, right);
    default:
      return arithmetic(left, right);
    }
  }

  Tags odd() const { return isCertain_ ? number_ | kText | Tag::Mysterious | Tag::Bool : Tags(); }

  Tags arithmetic(Tags left, Tags right) const {
    const Op op = instruction_.op;
    const bool hasArrayOperators = edition_.operators == OperatorRules::Rockstar2;
    if (left == Tag::Array && hasArrayOperators &&
        (op == Op::Subtract || (op == Op::Add && !right.within(kNumber))))
      return odd() | Tag::Array;
    if (left.within(kNumeric) && right.within(kNumeric))
      return numeric(left, right);
    if ((left | right) == (Tag::Array | Tag::Int))
      return numeric(Tag::Int, Tag::Int);
    if (op == Op::Add && (left | right).overlaps(kText))
      return kText;
    if (isCertain_)
      return odd();
    if ((left | right).within(kNumeric | Tag::Bool | Tag::Array))
      return numeric(left, right);
    if (op == Op::Divide && right.within(kText))
      return Tag::Int;
    return (left | right).overlaps(kText) ? kText : Tags();
  }

  Tags numeric(Tags left, Tags right) const {
    if (isCertain_ || (left | right).overlaps(kFraction))
      return number_;
    return instruction_.op == Op::Divide && instruction_.quotient == Quotient::Any ? number_
                                                                                   : Tag::Int;
  }

  Tags incremented(Tags value) const {
    if (value.within(kNumeric))
      return numeric(value, Tag::Int);
    return value == Tag::Bool ? odd() | Tag::Bool : odd();
  }

  Tags turned(Tags value) const {
    if (value.within(kNumber))
      return isCertain_ ? value | Tag::Int : Tag::Int;
    if (isCertain_)
      return odd() | value;
    return value.within(kText) ? value | Tag::Char : Tags();
  }

  Tags cast(Tags value, Tags base) const {
    if (isCertain_)
      return number_ | kText | Tag::Mysterious | Tag::Array;
    if (value.within(kNumber | Tag::Bool | Tag::Null))
      return Tag::Char;
    const bool givesCodes = base == Tag::Unset && edition_.stringCast == StringCast::CharacterCodes;
    if (value == Tag::String && givesCodes)
      return Tag::Int | Tag::Array;
    return value.within(kText) ? Tag::Int : Tags();
  }

  const Value &instruction_;
  const Edition &edition_;
  bool isCertain_;
  Tags number_;
};

} // namespace

Tags operatorResult(const Value &instruction, const Edition &edition, Outlook outlook) {
  return OperatorTypes(instruction, edition, outlook).result();
}

Tags fixedResult(Op op) {
  switch (op) {
  case Op::Is:
  case Op::Not:
  case Op::Truthy:
  case Op::IsIndex:
  case Op::Equal:
  case Op::Identical:
  case Op::Less:
  case Op::AtMost:
  case Op::Greater:
  case Op::AtLeast:
    return Tag::Bool;
  case Op::ItemCount:
  case Op::EntryCount:
  case Op::IntAdd:
  case Op::IntSubtract:
  case Op::IntMultiply:
  case Op::IntDivideDown:
  case Op::IntDivideUp:
  case Op::IntRemainder:
  case Op::IntFromDouble:
  case Op::Length:
    return Tag::Int;
  case Op::DoubleFromNumber:
  case Op::DoubleAdd:
  case Op::DoubleSubtract:
  case Op::DoubleMultiply:
  case Op::DoubleDivide:
    return Tag::Double;
  case Op::Join:
  case Op::Append:
  case Op::Describe:
  case Op::Dump:
    return kText;
  case Op::Listen:
    return kText | Tag::Unset;
  case Op::NewScope:
  case Op::ScopeOf:
    return Tag::Array;
  default:
    return Tags::all();
  }
}

std::optional<Tag> packedTag(Tags likely) {
  const Tags items = likely - Tag::Mysterious;
  // The runtime keeps a list of numbers packed by converting the whole ones.
  if (items - Tag::Int == Tag::Double)
    return Tag::Double;
  if (items.isSingle() && items != Tag::Decimal)
    return items.first();
  return std::nullopt;
}

Outcomes outcomes(const Value &condition) {
  if (condition.isConstant())
    return {condition.constant->bits != 0, condition.constant->bits == 0};
  if (condition.op == Op::IsIndex && !condition.operands.front()->type.mayBe(kNumber))
    return {false, !condition.operands.front()->type.tags.empty()};
  if (condition.op == Op::Is)
    return tagTestOutcomes(condition.operands.front()->type.tags, condition.tags);
  const bool exists = !condition.type.tags.empty();
  return {exists, exists};
}

} // namespace rock::rir
