// Arithmetic: the unboxed instructions, and the fast paths of the generic ones.

#include "codegen/emit/checked_arithmetic.h"
#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"

namespace rock::codegen {
namespace {

Checked checkedArithmetic(FunctionContext &builder, Op op, llvm::ArrayRef<Boxed> operands) {
  llvm::Value *left = integerOf(builder, operands[0]);
  return codegen::checkedArithmetic(builder, op, left, integerOf(builder, operands[1]));
}

bool comesFromContainer(const rir::Value &value) {
  if (value.op == Op::Narrow)
    return comesFromContainer(*value.operands.front());
  return has(value.op, rir::kInRuntime) && value.block->heat == rir::Heat::Hot;
}

} // namespace

void handleArithmetic(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  if (!builder.inlinesDecimals && instruction.likely.overlaps(Tag::Decimal))
    return paths.finish();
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
  offerShortDecimals(builder, paths);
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
  offerShortDecimals(builder, paths);
  if (builder.edition().operators == OperatorRules::Rockstar2 && instruction.op != Op::TurnAround)
    offerChangeOfCase(builder, paths, /*toUpper=*/instruction.op == Op::TurnUp);
  paths.finish();
}

void handleDivide(FunctionContext &builder, const rir::Value &division) {
  FastPaths paths(builder, division);
  offerShortDecimals(builder, paths);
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

void handleBit(FunctionContext &builder, const rir::Value &instruction) {
  const auto operands = builder.valuesOf(instruction.operands);
  llvm::Value *number = builder.word(operands[0]);
  // The mask is for an arm of a branch that runs although it is not taken.
  llvm::Value *position = builder.CreateAnd(builder.word(operands[1]), 63);
  if (instruction.op == Op::IntBit)
    return builder.define(
        instruction,
        builder.box(Tag::Bool, builder.CreateTrunc(builder.CreateLShr(number, position),
                                                   builder.getInt1Ty())));
  llvm::Value *bit = builder.CreateShl(builder.getInt64(1), position);
  llvm::Value *set = builder.CreateOr(number, bit);
  llvm::Value *cleared = builder.CreateAnd(number, builder.CreateNot(bit));
  builder.define(
      instruction,
      builder.box(Tag::Int, builder.CreateSelect(builder.condition(operands[2]), set, cleared)));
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

void handleIntFromDouble(FunctionContext &builder, const rir::Value &instruction) {
  const auto [floor, fits] = floorOfDouble(builder, builder.real(builder.operand(instruction, 0)));
  builder.exitUnless(fits, instruction);
  builder.define(instruction, builder.box(Tag::Int, floor));
}

void handlePreferInt(FunctionContext &builder, const rir::Value &instruction) {
  FastPaths paths(builder, instruction);
  paths.offerTotal({rir::kAnything - rir::kFraction},
                   [](llvm::ArrayRef<Boxed> operands) { return operands.front(); });
  paths.offerTotal({Tag::Double}, [&](llvm::ArrayRef<Boxed> operands) {
    const Boxed &number = operands.front();
    const auto [whole, isExact] = wholeOfDouble(builder, builder.real(number));
    return Boxed{builder.CreateSelect(isExact, builder.headOf(Tag::Int), number.head),
                 builder.CreateSelect(isExact, whole, builder.word(number)),
                 Tag::Int | Tag::Double};
  });
  paths.finish();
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
