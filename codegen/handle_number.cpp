// Arithmetic: the unboxed instructions, and the fast paths of the generic ones.

#include "codegen/fast_paths.h"
#include "codegen/handle.h"

#include "llvm/IR/ConstantRange.h"

namespace rock::codegen {
namespace {

/// The result of an operation on whole numbers, and whether it is an Int.
struct Checked {
  llvm::Value *result;
  llvm::Value *fits;
};

llvm::Instruction::BinaryOps integerOperation(Op op) {
  const Op generic = record(op).twin.value_or(op);
  if (generic == Op::Subtract)
    return llvm::Instruction::Sub;
  return generic == Op::Multiply ? llvm::Instruction::Mul : llvm::Instruction::Add;
}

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

/// It leaves out 2^53 itself, for a test that a shift can make.
llvm::Value *isExactAsDouble(ValueBuilder &builder, llvm::Value *number) {
  return builder.CreateICmpULT(builder.CreateAdd(number, builder.getInt64(rt::kMaxExactInt)),
                               builder.getInt64(2 * rt::kMaxExactInt));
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

Checked checkedArithmetic(FunctionContext &builder, Op op, llvm::ArrayRef<Boxed> operands) {
  llvm::Value *left = integerOf(builder, operands[0]);
  llvm::Value *right = integerOf(builder, operands[1]);
  if (builder.edition().numbers == NumberKind::Double)
    return within53Bits(builder, op, left, right);
  if (llvm::isa<llvm::ConstantInt>(left) && llvm::Instruction::isCommutative(integerOperation(op)))
    std::swap(left, right);
  if (const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(right))
    return withConstant(builder, op, left, constant->getValue());
  return within64Bits(builder, op, left, right);
}

/// `dividend / divisor` rounded down, or the remainder of that, for a positive divisor.
llvm::Value *divideDown(FunctionContext &builder, const rir::Value &instruction,
                        llvm::Value *dividend, llvm::Value *divisor) {
  const bool wantsRemainder = instruction.op == Op::IntRemainder;
  if (const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(divisor);
      constant && constant->getValue().isPowerOf2())
    return wantsRemainder ? builder.CreateAnd(dividend, constant->getValue() - 1)
                          : builder.CreateAShr(dividend, constant->getValue().logBase2());

  const auto operation = wantsRemainder ? llvm::Instruction::URem : llvm::Instruction::UDiv;
  llvm::BasicBlock *done = builder.newBlock("divided");
  const Merge result(builder, done, Tag::Int, symbolName(instruction.name));
  const auto give = [&](llvm::Value *number) {
    result.add(builder, builder.box(Tag::Int, number));
    builder.CreateBr(done);
  };
  builder.ifThen(builder.CreateIsNeg(dividend), "negative", Odds::Unlikely, [&] {
    // The complement of a negative number is not negative, and mirrors it around -1/2.
    llvm::Value *mirrored =
        builder.CreateNot(builder.CreateBinOp(operation, builder.CreateNot(dividend), divisor));
    llvm::Value *answer = wantsRemainder ? builder.CreateAdd(mirrored, divisor) : mirrored;
    if (instruction.sideExit)
      builder.exitUnless(isExactAsDouble(builder, builder.CreateSub(dividend, answer)),
                         instruction);
    give(answer);
  });
  give(builder.CreateBinOp(operation, dividend, divisor));
  builder.SetInsertPoint(done);
  return result.value().bits;
}

bool comesFromContainer(const rir::Value &value) {
  if (value.op == Op::Narrow)
    return comesFromContainer(*value.operands.front());
  return has(value.op, rir::kInRuntime) && value.block->heat == rir::Heat::Hot;
}

} // namespace

void handleArithmetic(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  for (const rir::OperatorRule &rule : builder.rulesOf(instruction)) {
    // An array that is consumed would have to be released, which is a call anyway.
    if (rule.method != rir::Method::Integers ||
        (instruction.consumes(0) && rule.left == Tag::Array))
      continue;
    paths.offer({rule.left, rule.right}, [&](llvm::ArrayRef<Boxed> operands) {
      const auto [result, fits] = checkedArithmetic(builder, instruction.op, operands);
      paths.require(fits);
      paths.give(builder.box(Tag::Int, result));
    });
  }
  if (instruction.op == Op::Add)
    offerAppendUnit(builder, paths, Tag::Char);
  paths.finish();
}

void handleRounding(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  for (const rir::OperatorRule &rule : builder.rulesOf(instruction))
    if (rule.method == rir::Method::Unchanged)
      paths.offerTotal({rule.left},
                       [](llvm::ArrayRef<Boxed> operands) { return operands.front(); });
  paths.finish();
}

void handleCast(FunctionContext &builder, const rir::Value &cast) {
  FastPaths paths(builder, cast);
  if (builder.edition().stringCast == StringCast::CharacterCodes)
    paths.offerTotal({Tag::Char, Tag::Unset}, [&](llvm::ArrayRef<Boxed> operands) {
      return builder.box(Tag::Int, operands.front().bits);
    });
  paths.offer({Tag::Int, Tag::Unset}, [&](llvm::ArrayRef<Boxed> operands) {
    constexpr uint64_t kFirstSurrogate = 0xd800;
    llvm::Value *code = builder.word(operands.front());
    paths.require(builder.CreateICmpULT(code, builder.getInt64(kFirstSurrogate)));
    paths.give(builder.box(Tag::Char, code));
  });
  paths.finish();
}

void offerBitRead(FunctionContext &builder, FastPaths &paths) {
  if (builder.edition().operators != OperatorRules::Rockstar2)
    return;
  paths.offer({Tag::Int, Tag::Int}, [&](llvm::ArrayRef<Boxed> operands) {
    llvm::Value *position = builder.word(operands[1]);
    paths.require(builder.CreateICmpULT(position, builder.getInt64(64)));
    llvm::Value *shifted = builder.CreateLShr(builder.word(operands[0]), position);
    paths.give(builder.box(Tag::Bool, builder.CreateTrunc(shifted, builder.getInt1Ty())));
  });
}

void handleWithPart(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  if (builder.edition().operators == OperatorRules::Rockstar2)
    paths.offer({Tag::Int, Tag::Int, rir::kWhole | Tag::Bool}, [&](llvm::ArrayRef<Boxed> operands) {
      // The sign of an Int goes on through the higher bits of a decimal.
      llvm::Value *position = builder.word(operands[1]);
      paths.require(builder.CreateICmpULT(position, builder.getInt64(63)));
      llvm::Value *number = builder.word(operands[0]);
      llvm::Value *bit = builder.CreateShl(builder.getInt64(1), position);
      llvm::Value *set = builder.CreateOr(number, bit);
      llvm::Value *cleared = builder.CreateAnd(number, builder.CreateNot(bit));
      paths.give(builder.box(Tag::Int,
                             builder.CreateSelect(builder.condition(operands[2]), set, cleared)));
    });
  paths.finish();
}

void handleIntArithmetic(FunctionContext &builder, const rir::Value &instruction) {
  const auto operands = builder.valuesOf(instruction.operands);
  llvm::Value *result = nullptr;
  if (instruction.sideExit) {
    const Checked checked = checkedArithmetic(builder, instruction.op, operands);
    builder.exitUnless(checked.fits, instruction);
    result = checked.result;
  } else {
    llvm::Value *left = builder.word(operands[0]);
    result = withoutOverflow(builder, instruction.op, left, builder.word(operands[1]));
  }
  builder.define(instruction, builder.box(Tag::Int, result));
}

void handleIntDivision(FunctionContext &builder, const rir::Value &instruction) {
  llvm::Value *dividend = builder.word(builder.operand(instruction, 0));
  llvm::Value *divisor = builder.word(builder.operand(instruction, 1));
  llvm::Value *result = divideDown(builder, instruction, dividend, divisor);
  if (instruction.op == Op::IntDivideUp) {
    llvm::Value *isInexact = builder.CreateICmpNE(builder.CreateMul(result, divisor), dividend);
    result = builder.CreateAdd(result, builder.CreateZExt(isInexact, builder.getInt64Ty()));
  }
  builder.define(instruction, builder.box(Tag::Int, result));
}

void handleIntFromDouble(FunctionContext &builder, const rir::Value &instruction) {
  llvm::Value *number = builder.real(builder.operand(instruction, 0));
  llvm::Value *limit = llvm::ConstantFP::get(builder.getDoubleTy(), rt::kMaxExactInt);
  builder.exitUnless(
      builder.CreateFCmpOLT(builder.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, number), limit),
      instruction);
  // The baseline x86-64 has no instruction for floor.
  llvm::Value *truncated = builder.CreateFPToSI(number, builder.getInt64Ty());
  llvm::Value *wentUp =
      builder.CreateFCmpOGT(builder.CreateSIToFP(truncated, builder.getDoubleTy()), number);
  llvm::Value *floor =
      builder.CreateSub(truncated, builder.CreateZExt(wentUp, builder.getInt64Ty()));
  builder.define(instruction, builder.box(Tag::Int, floor));
}

void handleDoubleFromNumber(FunctionContext &builder, const rir::Value &instruction) {
  const Boxed number = builder.operand(instruction, 0);
  const auto converted = [&] {
    return builder.box(Tag::Double,
                       builder.CreateSIToFP(builder.word(number), builder.getDoubleTy()));
  };
  if (!number.tags.overlaps(Tag::Double))
    return builder.define(instruction, converted());
  // LLVM can hoist a select out of a loop, but skips only a branch where a fast path knows the tag.
  if (!comesFromContainer(*instruction.operands.front())) {
    llvm::Value *isDouble = builder.hasTag(number, Tag::Double);
    llvm::Value *whole = converted().bits;
    return builder.define(
        instruction,
        builder.box(Tag::Double, builder.CreateSelect(isDouble, builder.real(number), whole)));
  }
  llvm::BasicBlock *done = builder.newBlock("converted");
  const Merge result(builder, done, Tag::Double, symbolName(instruction.name));
  const auto give = [&](const Boxed &value) {
    result.add(builder, value);
    builder.CreateBr(done);
  };
  builder.ifThen(builder.hasTag(number, rir::kWhole), "whole", Odds::Unlikely,
                 [&] { give(converted()); });
  give(number);
  builder.SetInsertPoint(done);
  builder.define(instruction, result.value());
}

void handleDoubleArithmetic(FunctionContext &builder, const rir::Value &instruction) {
  auto operation = llvm::Instruction::FAdd;
  if (instruction.op == Op::DoubleSubtract)
    operation = llvm::Instruction::FSub;
  else if (instruction.op == Op::DoubleMultiply)
    operation = llvm::Instruction::FMul;
  else if (instruction.op == Op::DoubleDivide)
    operation = llvm::Instruction::FDiv;
  llvm::Value *left = builder.real(builder.operand(instruction, 0));
  llvm::Value *right = builder.real(builder.operand(instruction, 1));
  builder.define(instruction,
                 builder.box(Tag::Double, builder.CreateBinOp(operation, left, right)));
}

} // namespace rock::codegen
