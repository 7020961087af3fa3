#include "frontend/passes/speculate/specialise.h"

#include "frontend/passes/operator_types.h"
#include "frontend/passes/quotients.h"
#include "frontend/passes/speculate/demands.h"

namespace rock::rir {
namespace {

/// The likely tags of an operand that is computed with, which it would not be if it were missing.
Tags presentTags(const Value *operand) { return operand->likely - Tag::Mysterious - Tag::Unset; }

class Specialiser {
public:
  Specialiser(Value &original, HotBuilder &builder)
      : original_(original), builder_(builder), edition_(builder.edition()),
        left_(original.operands.empty() ? nullptr : original.operands.front()),
        right_(original.operands.size() < 2 ? nullptr : original.operands[1]) {}

  Value *run() {
    Value *unboxed = tryUnboxed();
    return unboxed ? unboxed : copy();
  }

private:
  Value *tryUnboxed() {
    switch (original_.op) {
    case Op::Defined:
      return acceptedTags(original_).overlaps(Tag::Mysterious)
                 ? nullptr
                 : builder_.expect(left_, acceptedTags(original_));
    case Op::Add:
      return arithmetic(Op::IntAdd, Op::DoubleAdd);
    case Op::Subtract:
      if (presentTags(left_).overlaps(Tag::Array) && edition_.operators == OperatorRules::Rockstar2)
        return nullptr;
      return arithmetic(Op::IntSubtract, Op::DoubleSubtract);
    case Op::Multiply:
      return arithmetic(Op::IntMultiply, Op::DoubleMultiply);
    case Op::Divide:
      return division();
    case Op::Increment:
      if (presentTags(left_).overlaps(Tag::Array))
        return nullptr;
      return arithmetic(Op::IntAdd, Op::DoubleAdd);
    case Op::TurnUp:
    case Op::TurnDown:
    case Op::TurnAround:
      return rounding();
    case Op::Less:
    case Op::AtMost:
    case Op::Greater:
    case Op::AtLeast:
      return areWhole() ? onWholes(original_.op) : comparisonOfDoubles();
    case Op::Equal:
      if (Value *division = divisionTestedBy(original_))
        if (Specialiser inner(*division, builder_); inner.dividesWholes())
          return inner.isDivisible();
      return (left_->likely | right_->likely).overlaps(Tag::Mysterious) ? nullptr
                                                                        : comparisonOfDoubles();
    default:
      return nullptr;
    }
  }

  Value *copy() {
    const bool hasFastPaths = has(original_.op, kInRuntime);
    llvm::SmallVector<Value *, 2> operands;
    for (Value *operand : original_.operands)
      operands.push_back(hasFastPaths ? builder_.expect(operand, acceptedTags(*operand))
                                      : builder_.use(operand));
    if ((original_.op == Op::Get || original_.op == Op::ArraySet) && isDouble(right_) &&
        right_->likely.overlaps(Tag::Double))
      operands[1] = wholeSubscript(right_);
    if ((original_.op == Op::ArraySet || original_.op == Op::ArrayPush) &&
        (original_.likely - Tag::Int) == Tag::Double)
      operands.back() = builder_.conform(original_.operands.back(), Tag::Int | Tag::Double);
    Value *hot = builder_.function().copyValue(original_);
    hot->operands = std::move(operands);
    hot->type = Type::unknown();
    return readsPackedItem() ? builder_.appendChecked(hot) : builder_.append(hot);
  }

  /// Such a read needs no call beside its fast path: whatever else it finds is unlikely anyway.
  bool readsPackedItem() const {
    return (original_.op == Op::Get || original_.op == Op::ItemAt) && left_->likely == Tag::Array &&
           right_->likely == Tag::Int && !original_.likely.overlaps(Tag::Mysterious) &&
           packedTag(original_.likely);
  }

  /// Whether both operands count as whole numbers, as an array beside an Int does.
  bool areWhole() const {
    const Tags left = presentTags(left_);
    const Tags right = presentTags(right_);
    return (left.within(kWhole) && right.within(kWhole)) ||
           (left == Tag::Array && right == Tag::Int) || (left == Tag::Int && right == Tag::Array);
  }

  bool isDouble(const Value *operand) const {
    return edition_.numbers == NumberKind::Double &&
           presentTags(operand).within(kWhole | Tag::Double);
  }

  /// Null counts as zero only where the song gives reason to expect it.
  static Tags numberTags(const Value *operand) {
    return (presentTags(operand) & Tag::Null) | Tag::Int;
  }

  Value *whole(Value *operand) {
    if (presentTags(operand) == Tag::Array)
      return builder_.compute(Op::Length, builder_.expect(operand, Tag::Array));
    return builder_.expect(operand, numberTags(operand));
  }

  Value *asDouble(Value *operand) {
    return builder_.compute(Op::DoubleFromNumber,
                            builder_.expect(operand, numberTags(operand) | Tag::Double));
  }

  Value *onWholes(Op op) { return builder_.compute(op, {whole(left_), whole(right_)}); }

  Value *arithmetic(Op onInts, Op onDoubles) {
    if (areWhole())
      return builder_.computeChecked(onInts, {whole(left_), whole(right_)});
    if (isDouble(left_) && isDouble(right_))
      return builder_.compute(onDoubles, {asDouble(left_), asDouble(right_)});
    return nullptr;
  }

  Value *comparisonOfDoubles() {
    if (!isDouble(left_) || !isDouble(right_) ||
        !(left_->likely | right_->likely).overlaps(Tag::Double))
      return nullptr;
    return builder_.compute(original_.op, {asDouble(left_), asDouble(right_)});
  }

  bool dividesWholes() const { return areWhole() && original_.quotient != Quotient::Any; }

  Value *isDivisible() {
    return builder_.compute(Op::Equal, {onWholes(Op::IntRemainder), builder_.integer(0)});
  }

  Value *division() {
    if (dividesWholes())
      return divisionOfWholes();
    if (!isDouble(left_) || !isDouble(right_))
      return nullptr;
    Value *dividend = asDouble(left_);
    Value *divisor = asDouble(right_);
    builder_.check(builder_.compute(Op::Truthy, builder_.use(right_)));
    return builder_.compute(Op::DoubleDivide, {dividend, divisor});
  }

  /// A quotient that is only rounded is rounded at once; turning it again changes nothing.
  Value *divisionOfWholes() {
    builder_.requireExit();
    Value *dividend = whole(left_);
    Value *divisor = whole(right_);
    if (divisor->intValue().value_or(0) <= 0)
      builder_.check(builder_.compute(Op::Greater, {divisor, builder_.integer(0)}));
    if (original_.quotient == Quotient::LikelyExact)
      builder_.check(isDivisible());
    const bool roundsUp = original_.quotient == Quotient::RoundedUp;
    return builder_.compute(roundsUp ? Op::IntDivideUp : Op::IntDivideDown, {dividend, divisor});
  }

  Value *floorOf(Value *number) { return builder_.computeChecked(Op::IntFromDouble, number); }

  Value *rounding() {
    if (presentTags(left_) == Tag::Int)
      return whole(left_);
    if (!isDouble(left_) || presentTags(left_).overlaps(Tag::Null))
      return nullptr;
    Value *number = asDouble(left_);
    if (original_.op == Op::TurnDown)
      return floorOf(number);
    if (original_.op == Op::TurnUp) {
      Value *zero = builder_.constant(Constant::ofDouble(0));
      Value *negated = floorOf(builder_.compute(Op::DoubleSubtract, {zero, number}));
      return builder_.compute(Op::IntSubtract, {builder_.integer(0), negated});
    }
    // Adding a half first would round twice.
    Value *below = floorOf(number);
    Value *excess = builder_.compute(Op::DoubleSubtract,
                                     {number, builder_.compute(Op::DoubleFromNumber, below)});
    Value *goesUp =
        builder_.compute(Op::AtLeast, {excess, builder_.constant(Constant::ofDouble(0.5))});
    Value *step = builder_.emit(Op::Select, {goesUp, builder_.integer(1), builder_.integer(0)});
    return builder_.compute(Op::IntAdd, {below, step});
  }

  Value *wholeSubscript(Value *key) {
    Value *number =
        builder_.compute(Op::DoubleFromNumber, builder_.expect(key, Tag::Int | Tag::Double));
    Value *index = floorOf(number);
    builder_.check(
        builder_.compute(Op::Equal, {builder_.compute(Op::DoubleFromNumber, index), number}));
    return index;
  }

  Value &original_;
  HotBuilder &builder_;
  const Edition &edition_;
  Value *left_;
  Value *right_;
};

} // namespace

Value *specialise(Value &original, HotBuilder &builder) {
  return Specialiser(original, builder).run();
}

} // namespace rock::rir
