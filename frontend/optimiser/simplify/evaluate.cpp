// Operations on constants. test/unit/operators holds these against the runtime.

#include "frontend/optimiser/simplify/simplify.h"
#include "frontend/rir/operators.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace rock::rir {
namespace {

using Result = std::optional<Constant>;

/// A string that doubles in each line is not worth having in the executable.
constexpr size_t kLongestText = 256;

Result compared(Op op, std::partial_ordering order) {
  if (record(op).result != Tag::Bool)
    return std::nullopt;
  return Constant::ofBool(op == Op::Less      ? order < 0
                          : op == Op::AtMost  ? order <= 0
                          : op == Op::Greater ? order > 0
                          : op == Op::AtLeast ? order >= 0
                                              : order == 0);
}

double asDouble(const Constant &number) {
  return number.tag == Tag::Double ? std::bit_cast<double>(number.bits)
                                   : static_cast<double>(static_cast<int64_t>(number.bits));
}

Result ofDouble(double number, bool prefersInt) {
  if (prefersInt && std::abs(number) <= kMaxExactInt && number == std::trunc(number))
    return Constant::ofInt(static_cast<int64_t>(number));
  return std::isfinite(number) ? Result(Constant::ofDouble(number)) : std::nullopt;
}

Result inDoubles(Op op, double left, double right, bool prefersInt) {
  if (op == Op::Add || op == Op::Subtract)
    return ofDouble(op == Op::Add ? left + right : left - right, prefersInt);
  if (op == Op::Multiply || op == Op::Divide)
    return ofDouble(op == Op::Multiply ? left * right : left / right, prefersInt);
  return compared(op, left <=> right);
}

/// The digits of an Int or a Decimal, at a scale no smaller than its own.
llvm::APInt digitsOf(const Constant &number, unsigned scale) {
  constexpr unsigned kWidth = 256;
  llvm::APInt digits = number.tag == Tag::Decimal
                           ? llvm::APInt(kWidth, {number.bits, number.high})
                           : llvm::APInt(kWidth, number.bits, /*isSigned=*/true);
  for (; scale > number.scale; --scale)
    digits *= 10;
  return number.negative ? -digits : digits;
}

/// Leaves what would be rounded to the runtime.
Result ofDigits(const llvm::APInt &digits, unsigned scale) {
  constexpr unsigned kMostBits = 96;
  constexpr unsigned kMostScale = 28;
  if (digits.abs().getActiveBits() > kMostBits || scale > kMostScale)
    return std::nullopt;
  const llvm::APInt one = digitsOf(Constant::ofInt(1), scale);
  if (scale > 0 && digits.srem(one).isZero())
    return ofDigits(digits.sdiv(one), 0);
  if (scale == 0 && digits.isSignedIntN(64))
    return Constant::ofInt(digits.getSExtValue());
  Constant decimal = Constant::of(Tag::Decimal, digits.abs().extractBitsAsZExtValue(64, 0));
  decimal.high = digits.abs().extractBitsAsZExtValue(32, 64);
  decimal.scale = scale;
  decimal.negative = digits.isNegative();
  return decimal;
}

Result inDecimals(Op op, const Constant &left, const Constant &right) {
  if (op == Op::Multiply)
    return ofDigits(digitsOf(left, 0) * digitsOf(right, 0), left.scale + right.scale);
  const unsigned scale = std::max(left.scale, right.scale);
  const llvm::APInt first = digitsOf(left, scale);
  const llvm::APInt second = digitsOf(right, scale);
  if (op == Op::Add || op == Op::Subtract)
    return ofDigits(op == Op::Add ? first + second : first - second, scale);
  if (op == Op::Divide && !second.isZero() && first.srem(second).isZero())
    return ofDigits(first.sdiv(second), 0);
  return compared(op, first.sgt(second) <=> first.slt(second));
}

Result onText(Op op, const Constant &left, const Constant &right) {
  const auto unitsOf = [](const Constant &part) {
    return part.tag == Tag::Int
               ? Constant::ofText(std::to_string(static_cast<int64_t>(part.bits))).units()
               : part.units();
  };
  if (op != Op::Add)
    return left.tag != Tag::Int && right.tag != Tag::Int
               ? compared(op, left.units() <=> right.units())
               : std::nullopt;
  const std::u16string sum = unitsOf(left) + unitsOf(right);
  return sum.size() <= kLongestText ? Result(Constant::ofUnits(sum)) : std::nullopt;
}

Result binary(Op op, const Constant &left, const Constant &right, const Edition &edition) {
  const Op twin = record(op).twin.value_or(op);
  const Op generic = op == Op::Increment ? Op::Add : twin;
  const Tags both = left.tag | right.tag;
  const Method method = OperatorTable::of(edition).method(twin, left.tag, right.tag);
  if (method == Method::Truths || method == Method::False)
    return Constant::ofBool(method == Method::Truths && (left.bits != 0) == (right.bits != 0));
  if (method == Method::Sameness)
    return Constant::ofBool(left == right);
  if (both.overlaps(kText))
    return both.within(kText | Tag::Int) && op != Op::Increment ? onText(op, left, right)
                                                                : std::nullopt;
  if (method == Method::Runtime && !both.within(kNumber))
    return std::nullopt;
  if (edition.numbers == NumberKind::Decimal)
    return inDecimals(generic, left, right);
  return inDoubles(generic, asDouble(left), asDouble(right), record(op).result != Tag::Double);
}

Result truthOf(const Constant &value, const Edition &edition) {
  if (kText.overlaps(value.tag))
    return Constant::ofBool(edition.everyStringIsTruthy || !value.units().empty());
  return Constant::ofBool(value.tag == Tag::Double ? std::abs(asDouble(value)) > 0
                                                   : value.bits != 0 || value.high != 0);
}

} // namespace

Result evaluate(Op op, llvm::ArrayRef<Constant> operands, const Edition &edition) {
  const Constant &first = operands.front();
  const auto left = static_cast<int64_t>(first.bits);
  const auto right = static_cast<int64_t>(operands.back().bits);
  const bool divides = left >= 0 && right > 0;
  switch (op) {
  case Op::Not:
    return Constant::ofBool(left == 0);
  case Op::Truthy:
    return truthOf(first, edition);
  case Op::Get:
    if (!kText.overlaps(first.tag) || operands[1].tag != Tag::Int ||
        operands[1].bits >= first.units().size())
      return std::nullopt;
    return Constant::ofUnits({first.units()[right]});
  case Op::ItemCount:
    return first.tag == Tag::Int && left >= 0 && left <= kMaxExactInt ? Result(first)
                                                                      : std::nullopt;
  case Op::TurnUp:
    if (first.tag == Tag::Char && left <= '~' && edition.operators == OperatorRules::Rockstar2)
      return Constant::of(Tag::Char, llvm::toUpper(static_cast<char>(left)));
    return first.tag == Tag::Double ? ofDouble(std::ceil(asDouble(first)), true) : std::nullopt;
  case Op::TurnDown:
    if (first.tag == Tag::Char && left <= '~' && edition.operators == OperatorRules::Rockstar2)
      return Constant::of(Tag::Char, llvm::toLower(static_cast<char>(left)));
    [[fallthrough]];
  case Op::IntFromDouble:
    return first.tag == Tag::Double ? ofDouble(std::floor(asDouble(first)), true) : std::nullopt;
  case Op::DoubleFromNumber:
    return Constant::ofDouble(asDouble(first));
  case Op::IntIsDivisor:
    return Constant::ofBool(left != 0 && left != -1);
  case Op::IntIsBelow:
    return Constant::ofBool(first.bits < operands.back().bits);
  case Op::IntDivideDown:
    return divides ? Result(Constant::ofInt(left / right)) : std::nullopt;
  case Op::IntDivideUp:
    return divides ? Result(Constant::ofInt(left / right + (left % right != 0))) : std::nullopt;
  case Op::IntRemainder:
    return divides ? Result(Constant::ofInt(left % right)) : std::nullopt;
  case Op::IntIsMultiple:
    return divides ? Result(Constant::ofBool(left % right == 0)) : std::nullopt;
  default:
    const bool computes = record(op).twin || (has(op, kOperator) && !has(op, kMakesArray));
    return computes && operands.size() == 2 ? binary(op, first, operands[1], edition)
                                            : std::nullopt;
  }
}

} // namespace rock::rir
