#include "codegen/emit/checked_arithmetic.h"

#include "llvm/IR/ConstantRange.h"

namespace rock::codegen {
namespace {

llvm::Instruction::BinaryOps integerOperation(Op op) {
  const Op generic = record(op).twin.value_or(op);
  if (generic == Op::Subtract)
    return llvm::Instruction::Sub;
  return generic == Op::Multiply ? llvm::Instruction::Mul : llvm::Instruction::Add;
}

/// Whether multiplying an Int of 54 bits by `factor` stays within 64.
bool isSmallFactor(const llvm::Value *factor) {
  const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(factor);
  return constant && constant->getValue().abs().ult(INT64_MAX / rt::kMaxExactInt);
}

Checked within53Bits(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right) {
  const bool isProduct = integerOperation(op) == llvm::Instruction::Mul;
  if (isProduct && !isSmallFactor(left) && !isSmallFactor(right)) {
    const auto [product, fits] = within64Bits(builder, op, left, right);
    return {product, builder.CreateAnd(fits, isExactAsDouble(builder, product))};
  }
  llvm::Value *result = withoutOverflow(builder, op, left, right);
  const auto *step = llvm::dyn_cast<llvm::ConstantInt>(right);
  if (isProduct || !step)
    return {result, isExactAsDouble(builder, result)};
  // A constant step can only cross one of the bounds.
  const bool rises = step->isNegative() == (integerOperation(op) == llvm::Instruction::Sub);
  return {result, rises ? builder.CreateICmpSLE(result, builder.getInt64(rt::kMaxExactInt))
                        : builder.CreateICmpSGE(result, builder.getInt64(-rt::kMaxExactInt))};
}

/// With one constant operand the other can be tested beforehand. That keeps the test off the path
/// of the result, and leaves a plain operation for LLVM to reason about.
Checked withConstant(ValueBuilder &builder, Op op, llvm::Value *left, const llvm::APInt &right) {
  const llvm::ConstantRange safe = llvm::ConstantRange::makeExactNoWrapRegion(
      integerOperation(op), right, llvm::OverflowingBinaryOperator::NoSignedWrap);
  llvm::CmpInst::Predicate predicate{};
  llvm::APInt bound;
  llvm::APInt offset;
  safe.getEquivalentICmp(predicate, bound, offset);
  llvm::Value *shifted = offset.isZero() ? left : builder.CreateAdd(left, builder.getInt(offset));
  return {withoutOverflow(builder, op, left, builder.getInt(right)),
          builder.CreateICmp(predicate, shifted, builder.getInt(bound))};
}

} // namespace

llvm::Value *withoutOverflow(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right) {
  llvm::Value *result = builder.CreateBinOp(integerOperation(op), left, right);
  if (auto *instruction = llvm::dyn_cast<llvm::BinaryOperator>(result))
    instruction->setHasNoSignedWrap();
  return result;
}

Checked within64Bits(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right) {
  llvm::Intrinsic::ID intrinsic = llvm::Intrinsic::sadd_with_overflow;
  if (integerOperation(op) == llvm::Instruction::Sub)
    intrinsic = llvm::Intrinsic::ssub_with_overflow;
  else if (integerOperation(op) == llvm::Instruction::Mul)
    intrinsic = llvm::Intrinsic::smul_with_overflow;
  llvm::Value *pair = builder.CreateBinaryIntrinsic(intrinsic, left, right);
  return {builder.CreateExtractValue(pair, 0),
          builder.CreateNot(builder.CreateExtractValue(pair, 1))};
}

Checked checkedArithmetic(ValueBuilder &builder, Op op, llvm::Value *left, llvm::Value *right) {
  if (builder.context.song.edition.numbers == NumberKind::Double)
    return within53Bits(builder, op, left, right);
  if (llvm::isa<llvm::ConstantInt>(left) && llvm::Instruction::isCommutative(integerOperation(op)))
    std::swap(left, right);
  if (const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(right))
    return withConstant(builder, op, left, constant->getValue());
  return within64Bits(builder, op, left, right);
}

/// It leaves out 2^53 itself, for a test that a shift can make.
llvm::Value *isExactAsDouble(ValueBuilder &builder, llvm::Value *number) {
  return builder.CreateICmpULT(builder.CreateAdd(number, builder.getInt64(rt::kMaxExactInt)),
                               builder.getInt64(2 * rt::kMaxExactInt));
}

llvm::Value *isDivisor(ValueBuilder &builder, llvm::Value *number) {
  return builder.CreateICmpUGT(builder.CreateAdd(number, builder.getInt64(1)), builder.getInt64(1));
}

Checked wholeOfDouble(ValueBuilder &builder, llvm::Value *number) {
  // Out of range, any Int will do: it does not convert back to the same.
  llvm::Value *whole = builder.CreateFreeze(builder.CreateFPToSI(number, builder.getInt64Ty()));
  llvm::Value *isSame =
      builder.CreateFCmpOEQ(builder.CreateSIToFP(whole, builder.getDoubleTy()), number);
  return {whole, builder.CreateAnd(isSame, isExactAsDouble(builder, whole))};
}

Checked floorOfDouble(ValueBuilder &builder, llvm::Value *number) {
  llvm::Value *limit = llvm::ConstantFP::get(builder.getDoubleTy(), rt::kMaxExactInt);
  llvm::Value *fits =
      builder.CreateFCmpOLT(builder.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, number), limit);
  // The baseline x86-64 has no instruction for floor.
  llvm::Value *truncated = builder.CreateFPToSI(number, builder.getInt64Ty());
  llvm::Value *wentUp =
      builder.CreateFCmpOGT(builder.CreateSIToFP(truncated, builder.getDoubleTy()), number);
  return {builder.CreateSub(truncated, builder.CreateZExt(wentUp, builder.getInt64Ty())), fits};
}

} // namespace rock::codegen
