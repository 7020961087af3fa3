// Whole quotients and remainders, also of products that are no Ints.

#include "codegen/emit/checked_arithmetic.h"
#include "codegen/emit/handle.h"

#include "llvm/ADT/SmallVectorExtras.h"

namespace rock::codegen {
namespace {

/// Builds one division, of which the instruction wants the quotient rounded down or the remainder.
class Division {
public:
  Division(FunctionContext &builder, const rir::Value &instruction)
      : builder_(builder), instruction_(instruction),
        wantsRemainder_(instruction.op == Op::IntRemainder || instruction.op == Op::IntIsMultiple ||
                        instruction.op == Op::WideRemainder),
        hasDoubles_(builder.edition().numbers == NumberKind::Double) {
    for (const Boxed &operand : builder.valuesOf(instruction.operands))
      operands_.push_back(builder.word(operand));
    divisor_ = operands_.pop_back_val();
    const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(divisor_);
    if (constant && constant->getValue().isStrictlyPositive() && constant->getValue().isPowerOf2())
      shift_ = constant->getValue().logBase2();
  }

  llvm::Value *ofInt() {
    llvm::Value *result = divide(operands_.front());
    if (instruction_.op != Op::IntDivideUp)
      return result;
    llvm::Value *isInexact =
        builder_.CreateICmpNE(builder_.CreateMul(result, divisor_), operands_.front());
    return builder_.CreateAdd(result, builder_.CreateZExt(isInexact, builder_.getInt64Ty()));
  }

  llvm::Value *ofProducts() {
    // A mask of 128 bits costs no more than finding out whether 64 would do.
    if (shift_ && !hasDoubles_)
      return inWideInts();
    llvm::BasicBlock *done = builder_.newBlock("divided");
    llvm::BasicBlock *wide = builder_.newBlock("wide");
    const Merge result(builder_, done, Tag::Int, symbolName(instruction_.name));
    const auto give = [&](llvm::Value *number) {
      result.add(builder_, builder_.box(Tag::Int, number));
      builder_.CreateBr(done);
    };
    give(divide(sumOfProducts(operands_, [&](Op op, llvm::Value *left, llvm::Value *right) {
      const Checked checked = checkedArithmetic(builder_, op, left, right);
      builder_.continueIf(checked.fits, wide);
      return checked.result;
    })));
    builder_.SetInsertPoint(wide);
    give(hasDoubles_ ? inDoubles() : inWideInts());
    builder_.SetInsertPoint(done);
    return result.value().bits;
  }

private:
  /// Whether an operand of the instruction is this constant.
  bool isConstant(unsigned index, int64_t number) const {
    return instruction_.operands[index]->intValue() == number;
  }

  /// `a * b + c * d` by `compute`, without the steps that change nothing.
  template <typename Compute>
  llvm::Value *sumOfProducts(llvm::ArrayRef<llvm::Value *> factors, Compute compute) {
    const auto product = [&](unsigned first) {
      return isConstant(first + 1, 1) ? factors[first]
                                      : compute(Op::Multiply, factors[first], factors[first + 1]);
    };
    llvm::Value *left = product(0);
    if (isConstant(3, -1))
      return compute(Op::Subtract, left, factors[2]);
    return isConstant(2, 0) ? left : compute(Op::Add, left, product(2));
  }

  llvm::Value *divide(llvm::Value *dividend) {
    if (shift_)
      return wantsRemainder_ ? builder_.CreateAnd(dividend, (uint64_t{1} << *shift_) - 1)
                             : builder_.CreateAShr(dividend, *shift_);
    const auto unsignedly = [&] {
      return wantsRemainder_ ? builder_.CreateURem(dividend, divisor_)
                             : builder_.CreateUDiv(dividend, divisor_);
    };
    return builder_.choose(
        builder_.CreateIsNeg(builder_.CreateOr(dividend, divisor_)), "negative", Odds::Unlikely,
        [&] { return divideSigned(dividend); }, unsignedly);
  }

  llvm::Value *divideSigned(llvm::Value *dividend) {
    llvm::Value *rest = builder_.CreateSRem(dividend, divisor_);
    llvm::Value *wentUp = builder_.CreateAnd(
        builder_.CreateIsNotNull(rest), builder_.CreateIsNeg(builder_.CreateXor(rest, divisor_)));
    if (!wantsRemainder_)
      return builder_.CreateSub(builder_.CreateSDiv(dividend, divisor_),
                                builder_.CreateZExt(wentUp, builder_.getInt64Ty()));
    llvm::Value *remainder =
        builder_.CreateAdd(rest, builder_.CreateSelect(wentUp, divisor_, builder_.getInt64(0)));
    // The song multiplies the quotient back, which as a double may be rounded.
    if (instruction_.sideExit && hasDoubles_)
      builder_.exitUnless(isExactAsDouble(builder_, builder_.CreateSub(dividend, remainder)),
                          instruction_);
    return remainder;
  }

  llvm::Value *real(llvm::Value *whole) {
    return builder_.CreateSIToFP(whole, builder_.getDoubleTy());
  }

  llvm::Value *inDoubles() {
    llvm::Value *dividend =
        sumOfProducts(llvm::map_to_vector(operands_, std::bind_front(&Division::real, this)),
                      [&](Op op, llvm::Value *left, llvm::Value *right) {
                        return op == Op::Multiply ? builder_.CreateFMul(left, right)
                               : op == Op::Add    ? builder_.CreateFAdd(left, right)
                                                  : builder_.CreateFSub(left, right);
                      });
    const auto byDividing = [&] { return divideDouble(dividend); };
    if (!wantsRemainder_ || !shift_ || uint64_t{1} << *shift_ > rt::kMaxExactInt)
      return byDividing();
    // The rounded sum is whole, and by a power of two no later step rounds.
    llvm::Value *fits =
        builder_.CreateFCmpOLT(builder_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, dividend),
                               real(builder_.getInt64(INT64_MAX)));
    const auto byMasking = [&] {
      return builder_.CreateAnd(builder_.CreateFPToSI(dividend, builder_.getInt64Ty()),
                                (uint64_t{1} << *shift_) - 1);
    };
    return builder_.choose(fits, "masked", Odds::Usual, byMasking, byDividing);
  }

  llvm::Value *divideDouble(llvm::Value *dividend) {
    const Checked quotient = floorOfDouble(builder_, builder_.CreateFDiv(dividend, real(divisor_)));
    builder_.exitUnless(quotient.fits, instruction_);
    if (!wantsRemainder_)
      return quotient.result;
    llvm::Value *remainder =
        builder_.CreateFSub(dividend, builder_.CreateFMul(real(quotient.result), real(divisor_)));
    builder_.exitUnless(floorOfDouble(builder_, remainder).fits, instruction_);
    return builder_.CreateFPToSI(remainder, builder_.getInt64Ty());
  }

  /// Whether a number of 128 bits is from minus 2^`bits` to below 2^`bits`.
  llvm::Value *isWithin(llvm::Value *wide, unsigned bits) {
    const uint64_t bound = uint64_t{1} << (bits - 64);
    return builder_.CreateICmpULT(builder_.CreateAdd(highHalf(wide), builder_.getInt64(bound)),
                                  builder_.getInt64(2 * bound));
  }

  llvm::Value *lowHalf(llvm::Value *wide) {
    return builder_.CreateTrunc(wide, builder_.getInt64Ty());
  }
  llvm::Value *highHalf(llvm::Value *wide) { return lowHalf(builder_.CreateLShr(wide, 64)); }

  llvm::Value *inWideInts() {
    constexpr unsigned kDecimalBits = 96;
    const auto widened = llvm::map_to_vector(operands_, [&](llvm::Value *word) {
      return builder_.CreateSExt(word, builder_.getInt128Ty());
    });
    const bool hasTwoProducts = !isConstant(1, 1) && !isConstant(3, 1) && !isConstant(3, -1);
    llvm::Value *dividend =
        sumOfProducts(widened, [&](Op op, llvm::Value *left, llvm::Value *right) {
          llvm::Value *result = withoutOverflow(builder_, op, left, right);
          // Their sum may be small although neither is a decimal.
          if (op == Op::Multiply && hasTwoProducts)
            builder_.exitUnless(isWithin(result, kDecimalBits - 1), instruction_);
          return result;
        });
    if (!shift_)
      return inRuntime(dividend);
    llvm::Value *result = wantsRemainder_
                              ? builder_.CreateAnd(dividend, (uint64_t{1} << *shift_) - 1)
                              : builder_.CreateAShr(dividend, *shift_);
    llvm::Value *isPlain = isWithin(dividend, rt::kExactDividendBits - 1);
    if (!wantsRemainder_)
      isPlain = builder_.CreateAnd(
          isPlain,
          builder_.CreateICmpEQ(result, builder_.CreateSExt(lowHalf(result), result->getType())));
    return builder_.choose(
        isPlain, "plain", Odds::Likely, [&] { return lowHalf(result); },
        [&] { return inRuntime(dividend); });
  }

  llvm::Value *inRuntime(llvm::Value *dividend) {
    llvm::Value *low = lowHalf(dividend);
    llvm::CallInst *call =
        builder_.callRuntime(wantsRemainder_ ? "wide_remainder" : "wide_quotient",
                             builder_.context.valueType, {}, {low, highHalf(dividend), divisor_});
    call->setDoesNotAccessMemory();
    const Boxed result = builder_.unpack(call, Tag::Int | Tag::Unset);
    builder_.exitUnless(builder_.hasTag(result, Tag::Int), instruction_);
    return result.bits;
  }

  FunctionContext &builder_;
  const rir::Value &instruction_;
  bool wantsRemainder_;
  bool hasDoubles_;
  /// The dividend, or its four factors.
  llvm::SmallVector<llvm::Value *, 5> operands_;
  llvm::Value *divisor_;
  /// For a divisor that is a power of two.
  std::optional<unsigned> shift_;
};

} // namespace

void handleIntDivision(FunctionContext &builder, const rir::Value &instruction) {
  llvm::Value *result = Division(builder, instruction).ofInt();
  builder.define(instruction, instruction.op == Op::IntIsMultiple
                                  ? builder.box(Tag::Bool, builder.CreateIsNull(result))
                                  : builder.box(Tag::Int, result));
}

void handleWideDivision(FunctionContext &builder, const rir::Value &instruction) {
  builder.define(instruction, builder.box(Tag::Int, Division(builder, instruction).ofProducts()));
}

} // namespace rock::codegen
