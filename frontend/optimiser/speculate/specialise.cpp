#include "frontend/optimiser/speculate/specialise.h"

#include "frontend/optimiser/speculate/demands.h"
#include "frontend/optimiser/types/quotients.h"
#include "frontend/rir/semantics.h"

namespace rock::rir {
namespace {

/// The likely tags of an operand that is computed with, which it would not be if it were missing.
Tags presentTags(const Value *operand) { return operand->likely - Tag::Mysterious - Tag::Unset; }

/// The first instruction that does the work of `generic` and gives a `result`.
Op unboxed(Op generic, Tag result) {
  const auto *found = llvm::find_if(kOpcodes, [&](const Opcode &opcode) {
    return opcode.twin == generic && opcode.result == result;
  });
  assert(found != std::end(kOpcodes) && "an operator with a method has an unboxed form");
  return static_cast<Op>(found - kOpcodes);
}

class Specialiser {
public:
  Specialiser(Value &original, HotBuilder &builder)
      : original_(original), builder_(builder), edition_(builder.edition()),
        left_(original.operands.empty() ? nullptr : original.operands.front()),
        right_(original.operands.size() < 2 ? nullptr : original.operands[1]) {}

  Value *run() {
    Value *special = tryUnboxed();
    return special ? special : copy();
  }

private:
  Value *tryUnboxed() {
    const Op op = original_.op;
    if (op == Op::Defined && !acceptedTags(original_).overlaps(Tag::Mysterious))
      return builder_.expect(left_, acceptedTags(original_));
    if (op == Op::Get || op == Op::WithPart)
      return bit();
    if (!has(op, kOperator))
      return nullptr;
    if (has(op, kRounds))
      return rounding();
    if (!right_)
      return nullptr;
    if (op == Op::Divide)
      return division();
    if (op == Op::Equal)
      return equality();
    if (record(op).result == Tag::Bool)
      return has(op, kTestsPresence) ? nullptr : comparison();
    // An Increment is a sum where it has a method.
    const Op generic = op == Op::Increment ? Op::Add : op;
    const bool mayOverflow =
        original_.likely.overlaps(Tag::Double) && isDouble(left_) && isDouble(right_);
    if (method() == Method::Integers && !mayOverflow)
      return builder_.computeChecked(unboxed(generic, Tag::Int), {whole(left_), whole(right_)});
    if (method() == Method::Doubles || mayOverflow)
      return builder_.emit(unboxed(generic, Tag::Double), {asDouble(left_), asDouble(right_)});
    return nullptr;
  }

  Value *bit() {
    if (edition_.operators != OperatorRules::Rockstar2 || presentTags(left_) != Tag::Int ||
        presentTags(right_) != Tag::Int)
      return nullptr;
    Value *number = whole(left_);
    Value *position = whole(right_);
    // From there on the bits of a decimal are its own.
    constexpr int64_t kSignBit = 63;
    builder_.check(builder_.emit(Op::IntIsBelow, {position, builder_.integer(kSignBit)}));
    if (original_.op == Op::Get)
      return builder_.emit(Op::IntBit, {number, position});
    return builder_.emit(
        Op::IntWithBit,
        {number, position, builder_.emit(Op::Truthy, builder_.use(original_.operands[2]))});
  }

  /// How the operator can be computed for the likely operands.
  Method method() const {
    return OperatorTable::of(edition_).method(original_.op, presentTags(left_),
                                              presentTags(right_));
  }

  Value *copy() {
    const bool hasFastPaths = has(original_.op, kInRuntime);
    llvm::SmallVector<Value *, 2> operands;
    for (Value *operand : original_.operands)
      operands.push_back(hasFastPaths ? builder_.expect(operand, acceptedTags(*operand))
                                      : builder_.use(operand));
    if (has(original_.op, kHasKey) && isDouble(right_) && right_->likely.overlaps(Tag::Double))
      operands[1] = wholeSubscript(right_);
    if (storesItem(original_) && storesDoubles())
      operands.back() = builder_.conform(original_.operands.back(), Tag::Int | Tag::Double);
    if (readsPlainItem())
      operands.front() = builder_.expect(left_, Tag::Array);
    Value *hot = builder_.function().copyValue(original_);
    hot->operands = std::move(operands);
    // Its operands may have become doubles, but what always fails still does.
    if (!hot->type.tags.empty())
      hot->type = Type::unknown().narrowedTo(record(hot->op).result);
    if (hot->op == Op::NewArray && hot->shape && !hot->otherLayouts.empty())
      hot->shape = withLayout(*hot->shape, hot->layouts.first());
    if (storesItem(original_) && original_.layouts.isSingle() && !original_.field)
      builder_.keepExit();
    return readsPlainItem() ? builder_.appendChecked(hot) : builder_.append(hot);
  }

  const Shape *withLayout(Shape shape, Tag layout) const {
    shape.layout = layout;
    std::deque<Shape> &shapes = builder_.function().module.shapes;
    const auto known = llvm::find(shapes, shape);
    return known != shapes.end() ? &*known : &shapes.emplace_back(std::move(shape));
  }

  /// Whether every value that is stored in such a place had better be a Double.
  bool storesDoubles() const {
    return fieldKeyOf(original_, edition_) ? layoutFor(original_.likely) == Tag::Double
                                           : original_.layouts == Tag::Double;
  }

  /// Such a read needs no call beside its fast path: whatever else it finds is unlikely anyway.
  bool readsPlainItem() const {
    if (record(original_.op).exit != Exit::Optional || !has(original_.op, kGivesPart) ||
        original_.likely.empty() || original_.likely.overlaps(Tag::Mysterious))
      return false;
    // One wide character changes the layout, and should not cost the loop its hot version.
    return (left_->likely - Tag::Null - Tag::Mysterious) == Tag::Array &&
           (original_.field || (right_->likely == Tag::Int && original_.layouts.isSingle() &&
                                original_.layouts != Tag::Char));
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
      return builder_.emit(Op::Length, builder_.expect(operand, Tag::Array));
    return builder_.expect(operand, numberTags(operand));
  }

  Value *asDouble(Value *operand) {
    return builder_.emit(Op::DoubleFromNumber,
                         builder_.expect(operand, numberTags(operand) | Tag::Double));
  }

  Value *onWholes(Op op) { return builder_.emit(op, {whole(left_), whole(right_)}); }

  Value *comparison() {
    if (method() == Method::Integers)
      return onWholes(original_.op);
    if (method() == Method::Doubles)
      return builder_.emit(original_.op, {asDouble(left_), asDouble(right_)});
    return nullptr;
  }

  /// Songs compare with what may be missing, which codegen's fast paths take in their stride.
  Value *equality() {
    if (Value *division = divisionTestedBy(original_))
      if (Specialiser inner(*division, builder_); inner.dividesWholes())
        return inner.divide(Op::IntIsMultiple);
    const bool expectsGap = (left_->likely | right_->likely).overlaps(Tag::Mysterious);
    return !expectsGap && method() == Method::Doubles ? comparison() : nullptr;
  }

  bool dividesWholes() const {
    return method() == Method::Integers &&
           (original_.quotient != Quotient::Any || original_.likely == Tag::Int);
  }

  Value *divide(Op op) {
    builder_.requireExit();
    Value *dividend = whole(left_);
    Value *divisor = whole(right_);
    Value *guard = builder_.check(builder_.emit(Op::IntIsDivisor, divisor));
    Value *result = builder_.emit(op, {dividend, divisor});
    result->guards = {guard};
    return result;
  }

  Value *division() {
    if (dividesWholes())
      return divisionOfWholes();
    if (!isDouble(left_) || !isDouble(right_))
      return nullptr;
    Value *dividend = asDouble(left_);
    Value *divisor = asDouble(right_);
    builder_.check(builder_.emit(Op::Truthy, builder_.use(right_)));
    return builder_.emit(Op::DoubleDivide, {dividend, divisor});
  }

  /// A quotient that is only rounded is rounded at once; turning it again changes nothing.
  Value *divisionOfWholes() {
    if (original_.quotient != Quotient::RoundedDown && original_.quotient != Quotient::RoundedUp)
      builder_.check(divide(Op::IntIsMultiple));
    return divide(original_.quotient == Quotient::RoundedUp ? Op::IntDivideUp : Op::IntDivideDown);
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
      Value *negated = floorOf(builder_.emit(Op::DoubleSubtract, {zero, number}));
      return builder_.emit(Op::IntSubtract, {builder_.integer(0), negated});
    }
    // Adding a half first would round twice.
    Value *below = floorOf(number);
    Value *excess =
        builder_.emit(Op::DoubleSubtract, {number, builder_.emit(Op::DoubleFromNumber, below)});
    Value *goesUp =
        builder_.emit(Op::AtLeast, {excess, builder_.constant(Constant::ofDouble(0.5))});
    Value *step = builder_.emit(Op::Select, {goesUp, builder_.integer(1), builder_.integer(0)});
    return builder_.emit(Op::IntAdd, {below, step});
  }

  Value *wholeSubscript(Value *key) {
    return builder_.narrowChecked(
        builder_.emit(Op::PreferInt, builder_.expect(key, Tag::Int | Tag::Double)), Tag::Int);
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
