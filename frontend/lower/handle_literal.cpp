// Numbers, strings and the named constants.

#include "frontend/lower/handle.h"

#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/Twine.h"

#include <cmath>

namespace rock::lower {
namespace {

rir::Constant doubleConstant(llvm::StringRef text) {
  const double value = llvm::APFloat(llvm::APFloat::IEEEdouble(), text).convertToDouble();
  if (std::abs(value) <= rir::kMaxExactInt && value == std::trunc(value))
    return rir::Constant::ofInt(static_cast<int64_t>(value));
  return rir::Constant::ofDouble(value);
}

/// The parser has rounded `text` to fit a decimal.
rir::Constant decimalConstant(llvm::StringRef text, bool isPoetic) {
  if (int64_t whole = 0; !isPoetic && !text.getAsInteger(10, whole))
    return rir::Constant::ofInt(whole);

  rir::Constant decimal = rir::Constant::of(rir::Tag::Decimal);
  decimal.poetic = isPoetic;
  decimal.negative = text.consume_front("-");
  const auto [whole, fraction] = text.split('.');
  const llvm::APInt digits(128, (whole + fraction).str(), 10);
  decimal.bits = digits.extractBitsAsZExtValue(64, 0);
  decimal.high = digits.extractBitsAsZExtValue(32, 64);
  decimal.scale = fraction.size();
  return decimal;
}

} // namespace

rir::Value *handle(FunctionContext &context, const ast::NumberLiteral &node) {
  return context.constant(
      context.edition.numbers == NumberKind::Double
          ? doubleConstant(node.text)
          : decimalConstant(node.text, node.isPoetic && context.song.usesDebug));
}

rir::Value *handle(FunctionContext &context, const ast::StringLiteral &node) {
  return context.text(node.value);
}

rir::Value *handle(FunctionContext &context, const ast::ConstantLiteral &node) {
  if (node.value == ast::Constant::Mysterious)
    return context.constantOf(rir::Tag::Mysterious);
  if (node.value == ast::Constant::Null)
    return context.constantOf(rir::Tag::Null);
  return context.boolean(node.value == ast::Constant::True);
}

} // namespace rock::lower
