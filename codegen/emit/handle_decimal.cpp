// The fast paths of decimals whose digits fit 64 bits, as prices and percentages do.
//
// Nothing is rounded here: whatever does not fit goes to the runtime. A result keeps its trailing
// zeros, which no operation can see.

#include "codegen/emit/checked_arithmetic.h"
#include "codegen/emit/fast_paths.h"
#include "codegen/emit/handle.h"

namespace rock::codegen {
namespace {

constexpr unsigned kMaxScale = 28;
/// The highest power of ten that fits.
constexpr unsigned kMaxShift = 18;

/// Signed `digits` over ten to the power of `scale`.
struct Short {
  llvm::Value *digits;
  llvm::Value *scale;
};

/// What to multiply by in place of dividing by a constant, if that is exact.
std::optional<std::pair<int64_t, unsigned>> reciprocalOf(const rir::Value &divisor) {
  const int64_t number = divisor.intValue().value_or(0);
  int64_t power = 1;
  for (unsigned scale = 0; number > 0 && scale < kMaxShift; ++scale, power *= 10)
    if (power % number == 0)
      return std::pair(power / number, scale);
  return std::nullopt;
}

class ShortDecimals {
public:
  ShortDecimals(FunctionContext &builder, FastPaths &paths) : builder_(builder), paths_(paths) {}

  void build(const rir::Value &instruction, llvm::ArrayRef<Boxed> operands) {
    // Long decimals come in runs too, and should find their call at the first test.
    llvm::Value *heads = builder_.CreateOr(operands.front().head, operands.back().head);
    paths_.require(builder_.CreateIsNull(builder_.CreateLShr(heads, rt::kDecimalHighShift)),
                   Odds::Even);
    const Op op = instruction.op;
    const Short left = unpack(operands.front());
    if (has(op, rir::kRounds))
      return paths_.give(builder_.box(Tag::Int, round(op, left)));
    if (op == Op::Divide) {
      const auto [factor, scale] = *reciprocalOf(*instruction.operands[1]);
      return give(multiply(left, {builder_.getInt64(factor), builder_.getInt64(scale)}));
    }
    const Short right = unpack(operands.back());
    if (op == Op::Multiply)
      return give(multiply(left, right));
    llvm::Value *scale =
        builder_.CreateBinaryIntrinsic(llvm::Intrinsic::umax, left.scale, right.scale);
    llvm::Value *first = digitsAt(left, scale);
    llvm::Value *second = digitsAt(right, scale);
    if (record(op).result == Tag::Bool)
      return paths_.give(builder_.box(Tag::Bool, compareInts(builder_, op, first, second)));
    give({compute(op, first, second), scale});
  }

private:
  llvm::Value *compute(Op op, llvm::Value *left, llvm::Value *right) {
    const Checked checked = checkedArithmetic(builder_, op, left, right);
    paths_.require(checked.fits);
    return checked.result;
  }

  Short unpack(const Boxed &number) {
    llvm::Value *bits = builder_.word(number);
    if (number.tags == Tag::Int)
      return {bits, builder_.getInt64(0)};
    paths_.require(
        builder_.CreateOr(builder_.CreateIsNotNeg(bits), builder_.CreateIsNull(number.head)));
    llvm::Value *isNegative = builder_.CreateIsNotNull(
        builder_.CreateAnd(number.head, uint64_t{1} << rt::kDecimalSignShift));
    return {
        builder_.CreateSelect(isNegative, builder_.CreateNeg(bits), bits),
        builder_.CreateAnd(builder_.CreateLShr(number.head, rt::kDecimalScaleShift), UINT8_MAX)};
  }

  void give(Short number) {
    llvm::Value *isWhole = builder_.CreateIsNull(number.scale);
    llvm::Value *isNegative = builder_.CreateIsNeg(number.digits);
    llvm::Value *sign = builder_.CreateShl(builder_.CreateZExt(isNegative, builder_.getInt64Ty()),
                                           rt::kDecimalSignShift);
    llvm::Value *head = builder_.CreateOr({builder_.CreateShl(number.scale, rt::kDecimalScaleShift),
                                           sign, builder_.headOf(Tag::Decimal)});
    llvm::Value *negates = builder_.CreateAnd(isNegative, builder_.CreateNot(isWhole));
    paths_.give({builder_.CreateSelect(isWhole, builder_.headOf(Tag::Int), head),
                 builder_.CreateSelect(negates, builder_.CreateNeg(number.digits), number.digits),
                 Tag::Int | Tag::Decimal});
  }

  llvm::Value *powerOfTen(llvm::Value *exponent) {
    paths_.require(builder_.CreateICmpULE(exponent, builder_.getInt64(kMaxShift)));
    llvm::Type *word = builder_.getInt64Ty();
    auto *table = llvm::cast<llvm::GlobalVariable>(builder_.context.module.getOrInsertGlobal(
        "powers.of.ten", llvm::ArrayType::get(word, kMaxShift + 1)));
    if (!table->hasInitializer()) {
      std::array<uint64_t, kMaxShift + 1> powers{1};
      for (size_t index = 1; index < powers.size(); ++index)
        powers[index] = 10 * powers[index - 1];
      table->setInitializer(llvm::ConstantDataArray::get(builder_.getContext(), powers));
      table->setLinkage(llvm::GlobalValue::PrivateLinkage);
      table->setConstant(true);
    }
    return builder_.CreateLoad(word, builder_.CreateInBoundsGEP(word, table, exponent), "power");
  }

  llvm::Value *digitsAt(Short number, llvm::Value *scale) {
    return compute(Op::Multiply, number.digits,
                   powerOfTen(builder_.CreateSub(scale, number.scale)));
  }

  Short multiply(Short left, Short right) {
    llvm::Value *scale = builder_.CreateAdd(left.scale, right.scale);
    paths_.require(builder_.CreateICmpULE(scale, builder_.getInt64(kMaxScale)));
    return {compute(Op::Multiply, left.digits, right.digits), scale};
  }

  llvm::Value *round(Op op, Short number) {
    llvm::Value *power = powerOfTen(number.scale);
    llvm::Value *whole = builder_.CreateSDiv(number.digits, power);
    llvm::Value *rest = builder_.CreateSRem(number.digits, power);
    const auto count = [&](llvm::Value *condition) {
      return builder_.CreateZExt(condition, builder_.getInt64Ty());
    };
    if (op == Op::TurnDown)
      return builder_.CreateSub(whole, count(builder_.CreateIsNeg(rest)));
    if (op == Op::TurnUp)
      return builder_.CreateAdd(whole, count(builder_.CreateICmpSGT(rest, builder_.getInt64(0))));
    // A half goes to the even number.
    llvm::Value *excess =
        builder_.CreateBinaryIntrinsic(llvm::Intrinsic::abs, rest, builder_.getFalse());
    llvm::Value *weight =
        builder_.CreateAdd(builder_.CreateShl(excess, 1), builder_.CreateAnd(whole, 1));
    llvm::Value *step = count(builder_.CreateICmpUGT(weight, power));
    return builder_.CreateAdd(
        whole, builder_.CreateSelect(builder_.CreateIsNeg(rest), builder_.CreateNeg(step), step));
  }

  FunctionContext &builder_;
  FastPaths &paths_;
};

bool meetsDecimals(const rir::Value &instruction) {
  const auto expectsFraction = [](const rir::Value *value) {
    return value->likely.overlaps(Tag::Decimal);
  };
  return instruction.op == Op::Divide
             ? reciprocalOf(*instruction.operands[1]) && expectsFraction(&instruction)
             : llvm::any_of(instruction.operands, expectsFraction);
}

} // namespace

bool affordsShortDecimals(const rir::Function &function) {
  size_t count = 0;
  function.forEachInstruction([&](const rir::Value &each) {
    count +=
        each.block->heat == rir::Heat::Hot && has(each.op, rir::kOperator) && meetsDecimals(each)
            ? 1
            : 0;
  });
  return count <= function.module.budgets.inlineDecimals;
}

void offerShortDecimals(FunctionContext &builder, FastPaths &paths) {
  const rir::Value &instruction = paths.instruction();
  if (!meetsDecimals(instruction) || !builder.inlinesDecimals)
    return;
  const llvm::SmallVector<Tags, 2> numbers(instruction.operands.size(), Tag::Int | Tag::Decimal);
  paths.offer(numbers, [&](llvm::ArrayRef<Boxed> operands) {
    ShortDecimals(builder, paths).build(instruction, operands);
  });
}

} // namespace rock::codegen
