// Holds the frontend's operator table and its folding of constants against the runtime: every
// operator of every edition, on samples of every pair of tags.

#include "codegen/emit/runtime_rules.h"
#include "frontend/optimiser/simplify/simplify.h"
#include "frontend/rir/operators.h"
#include "runtime/array/list.h"
#include "runtime/number/number.h"
#include "runtime/number/number_parse.h"
#include "runtime/report/source.h"
#include "runtime/text/string_object.h"

#include "llvm/ADT/Twine.h"

#include <gtest/gtest.h>

#include <cmath>
#include <csetjmp>
#include <fcntl.h>
#include <map>
#include <unistd.h>

namespace rock::rt {
const Rules rock_rules{};
const Shape rock_shapes[] = {kPlainShape, withLargerRoom(kPlainShape, 0),
                             withLargerRoom(kPlainShape, 1), withLargerRoom(kPlainShape, 2)};
const Source rock_source{.name = "song.rock"};
} // namespace rock::rt

namespace {
/// Where a run-time error goes, in place of ending the process.
std::jmp_buf *onFailure;
} // namespace

extern "C" [[noreturn]] void __real_exit(int status);
extern "C" [[noreturn]] void __wrap_exit(int status) {
  if (onFailure)
    std::longjmp(*onFailure, 1);
  __real_exit(status);
}

// The samples are never freed, and nor is what a failure leaves behind.
extern "C" int __lsan_is_turned_off() { return 1; }

namespace rock::rir {
namespace {

using rt::Value;

Value text(llvm::StringRef bytes) {
  return rt::makeString({bytes.data(), static_cast<uint32_t>(bytes.size()), /*isWide=*/false});
}

Value listOf(std::initializer_list<Value> items) {
  rt::Array &array = rt::newArray();
  for (const Value item : items)
    rt::pushItem(array, item);
  return rt::valueOf(array);
}

Value doubleOf(double number) {
  return rt::makeValue(rt::Tag::Double, std::bit_cast<uint64_t>(number));
}

/// Values of one tag, the odd ones among them.
std::vector<Value> samplesOf(Tag tag, const Edition &edition) {
  using rt::makeInt;
  static rt::Closure function{{rt::kStaticReferences, rt::Tag::Function, {true}, 0, 0},
                              nullptr,
                              nullptr,
                              &rt::objectIn<rt::String>(text("a long tune")),
                              1};
  const int64_t largest = edition.numbers == NumberKind::Double ? rt::kMaxExactInt : INT64_MAX;
  switch (tag) {
  case Tag::Int:
    return {makeInt(0), makeInt(1), makeInt(-3), makeInt(10), makeInt(largest), makeInt(-largest)};
  case Tag::Null:
    return {rt::kNull};
  case Tag::Bool:
    return {rt::makeBool(false), rt::makeBool(true)};
  case Tag::Mysterious:
    return {rt::kMysterious};
  case Tag::Char:
    return {rt::makeChar('7'), rt::makeChar('a'), rt::makeChar(' '), rt::makeChar(0x3b1)};
  case Tag::Double:
    return {doubleOf(0),    doubleOf(2),     doubleOf(0.1),
            doubleOf(-2.5), doubleOf(1e300), doubleOf(NAN)};
  case Tag::Decimal:
    return {rt::makeValue(rt::Tag::Decimal, 0),
            rt::makeValue(rt::Tag::Decimal, 2),
            rt::parseNumber("-2.5"),
            rt::parseNumber("0.4"),
            rt::parseNumber("1.000000000000000000000000001"),
            rt::parseNumber("9223372036854775808"),
            rt::parseNumber("79228162514264337593543950335")};
  case Tag::Unset:
    return {rt::kUnset};
  case Tag::Word:
    return {rt::makeString(""), rt::makeString("10"), rt::makeString("1.5"), rt::makeString("yes")};
  case Tag::String:
    return {text("000000010"), text("1.5000000"), text("         "), text({"a\0", 2})};
  case Tag::Array:
    return {listOf({}), listOf({makeInt(1)}), listOf({text("ab"), listOf({rt::kNull})})};
  case Tag::Function:
    return {rt::valueOf(function)};
  }
  llvm_unreachable("unknown tag");
}

Value apply(Op op, Value left, Value right) {
  static const std::map<Op, Value (*)(Value, rt::Place)> unary{
      {Op::TurnUp, rt::rock_turn_up},
      {Op::TurnDown, rt::rock_turn_down},
      {Op::TurnAround, rt::rock_turn_around},
      {Op::ItemCount, rt::rock_item_count},
      {Op::EntryCount, rt::rock_entry_count}};
  static const std::map<Op, Value (*)(Value, Value, rt::Place)> binary{
      {Op::Add, rt::rock_add},
      {Op::Subtract, rt::rock_subtract},
      {Op::Multiply, rt::rock_multiply},
      {Op::Divide, rt::rock_divide},
      {Op::Increment, rt::rock_increment},
      {Op::Equal, rt::rock_equal},
      {Op::Identical, rt::rock_identical},
      {Op::Less, rt::rock_less},
      {Op::AtMost, rt::rock_at_most},
      {Op::Greater, rt::rock_greater},
      {Op::AtLeast, rt::rock_at_least},
      {Op::Split, rt::rock_split},
      {Op::Join, rt::rock_join},
      {Op::Cast, rt::rock_cast}};
  rt::retain(left); // Some consume it.
  if (op == Op::WithPart)
    return rt::rock_with_part(left, right, rt::makeChar('x'), 0);
  return unary.contains(op) ? unary.at(op)(left, 0) : binary.at(op)(left, right, 0);
}

/// What the runtime gives, or nothing if it fails.
std::optional<Value> attempt(Op op, Value left, Value right) {
  std::jmp_buf failed;
  std::optional<Value> result;
  onFailure = &failed;
  if (setjmp(failed) == 0)
    result = apply(op, left, right);
  onFailure = nullptr;
  return result;
}

template <typename Number> std::optional<Number> compute(Op op, Number left, Number right) {
  switch (op) {
  case Op::Add:
  case Op::Increment:
    return left + right;
  case Op::Subtract:
    return left - right;
  case Op::Multiply:
    return left * right;
  case Op::Divide:
    // Whole numbers have a method only where they divide exactly.
    return right != 0 && (std::is_same_v<Number, double> || left / right * right == left)
               ? std::optional(left / right)
               : std::nullopt;
  case Op::Less:
    return left < right;
  case Op::AtMost:
    return left <= right;
  case Op::Greater:
    return left > right;
  case Op::AtLeast:
    return left >= right;
  default:
    return left == right;
  }
}

/// What a method gives, as a double, if it applies to these values.
std::optional<double> byMethod(Method method, Op op, Value left, Value right) {
  const auto integer = [](Value value) -> __int128 {
    return is(value, rt::Tag::Array) ? static_cast<int64_t>(rt::arrayIn(value).length)
                                     : rt::intIn(value);
  };
  const auto real = [](Value value) { return is(value, rt::Tag::Null) ? 0 : rt::doubleIn(value); };
  switch (method) {
  case Method::Runtime:
    return std::nullopt;
  case Method::Integers:
  case Method::Units: {
    const std::optional<__int128> whole = compute(op, integer(left), integer(right));
    const bool isExact = whole && *whole >= -rt::kMaxExactInt && *whole <= rt::kMaxExactInt;
    return isExact ? std::optional(static_cast<double>(*whole)) : std::nullopt;
  }
  case Method::Sameness:
    return left.head == right.head && left.bits == right.bits;
  case Method::Doubles:
    return compute(op, real(left), real(right));
  case Method::Truths:
    return (left.bits != 0) == (right.bits != 0);
  case Method::Unchanged:
    return static_cast<double>(rt::intIn(left));
  case Method::False:
    return 0;
  }
  llvm_unreachable("unknown method");
}

double asDouble(Value result) {
  return is(result, rt::Tag::Bool) ? static_cast<double>(result.bits)
                                   : rt::doubleIn(rt::preferInt(result));
}

std::optional<Constant> asConstant(Value value) {
  const auto tag = static_cast<Tag>(rt::tagOf(value));
  if (!kScalar.overlaps(tag))
    return std::nullopt;
  if (kText.overlaps(tag)) {
    std::u16string units;
    for (uint32_t index = 0; index < rt::textIn(value).length; ++index)
      units.push_back(rt::textIn(value)[index]);
    return Constant::ofUnits(units);
  }
  Constant constant = Constant::of(tag, value.bits);
  constant.high = value.head >> rt::kDecimalHighShift;
  constant.scale = value.head >> rt::kDecimalScaleShift;
  constant.negative = value.head >> rt::kDecimalSignShift & 1;
  return constant;
}

class Operators : public testing::TestWithParam<const Edition *> {
protected:
  void SetUp() override {
    rt::hostedRules = &rules_;
    // The runtime's errors would drown the test's.
    savedErrors_ = dup(STDERR_FILENO);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  }

  void TearDown() override { dup2(savedErrors_, STDERR_FILENO); }

  void checkPair(Op op, Tag leftTag, Tag rightTag) {
    SCOPED_TRACE((spelling(op) + " " + kTagNames[static_cast<int>(leftTag)] + ", " +
                  kTagNames[static_cast<int>(rightTag)])
                     .str());
    const OperatorRule &rule = table_.rule(op, leftTag, rightTag);
    EXPECT_EQ(rule.likely - rule.result, Tags());
    EXPECT_EQ(rule.result - record(op).result, Tags());
    bool succeeds = false;
    for (const Value left : samplesOf(leftTag, edition_))
      for (const Value right : samplesOf(rightTag, edition_)) {
        const std::optional<Value> result = attempt(op, left, right);
        succeeds |= result.has_value();
        ASSERT_NE(rule.failure, result ? Failure::Always : Failure::Never);
        if (result)
          checkResult(rule, *result);
        checkFolding(op, {left, right}, result);
        for (const OperatorRule &any : table_.rules(op))
          if (any.left.overlaps(leftTag) && any.right.overlaps(rightTag))
            checkMethod(byMethod(any.method, op, left, right), result);
      }
    EXPECT_TRUE(succeeds || rule.failure == Failure::Always) << "the table misses that it fails";
  }

  static void checkResult(const OperatorRule &rule, Value result) {
    const auto tag = static_cast<Tag>(rt::tagOf(result));
    EXPECT_TRUE(rule.result.overlaps(tag)) << "it gave " << kTagNames[static_cast<int>(tag)];
    if (rule.givesNotANumber) {
      EXPECT_TRUE(std::isnan(rt::doubleIn(result)));
    }
  }

  void checkFolding(Op op, llvm::ArrayRef<Value> values, std::optional<Value> result) {
    llvm::SmallVector<Constant> operands;
    for (const Value value : values.take_front(record(op).arity()))
      if (const std::optional<Constant> constant = asConstant(value))
        operands.push_back(*constant);
    if (operands.size() != record(op).arity())
      return;
    if (const std::optional<Constant> folded = evaluate(op, operands, edition_)) {
      ++foldings_;
      ASSERT_TRUE(result.has_value()) << "it is folded, and fails";
      EXPECT_TRUE(folded == asConstant(*result))
          << "folding " << values[0].bits << " and " << values[1].bits << " gives " << folded->bits
          << ", and the runtime " << result->bits;
    }
  }

  static void checkMethod(std::optional<double> expected, std::optional<Value> result) {
    if (!expected)
      return;
    ASSERT_TRUE(result.has_value()) << "it has a method, and fails";
    const double actual = asDouble(*result);
    EXPECT_TRUE(actual == *expected || (std::isnan(actual) && std::isnan(*expected)))
        << "its method gives " << *expected << ", and the runtime " << actual;
  }

  const Edition &edition_ = *GetParam();
  const OperatorTable &table_ = OperatorTable::of(edition_);
  const rt::Rules rules_ = codegen::rulesOf(edition_);
  int savedErrors_ = -1;
  unsigned foldings_ = 0;
};

TEST_P(Operators, AgreeWithTheRuntimeOnEveryPair) {
  for (size_t index = 0; index < std::size(kOpcodes); ++index) {
    const auto op = static_cast<Op>(index);
    if (!has(op, kOperator))
      continue;
    const Opcode &opcode = record(op);
    for (const Tag left : opcode.operands[0].tags & table_.tags())
      for (const Tag right :
           opcode.arity() == 1 ? Tag::Unset : opcode.operands[1].tags & table_.tags())
        checkPair(op, left, right);
  }
  EXPECT_GT(foldings_, 1000U);
}

INSTANTIATE_TEST_SUITE_P(Editions, Operators, testing::ValuesIn(kEditions));

} // namespace
} // namespace rock::rir
