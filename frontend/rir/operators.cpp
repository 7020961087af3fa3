#include "frontend/rir/operators.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

#include <deque>

namespace rock::rir {
namespace {

using enum Tag;
using Rules = std::vector<OperatorRule>;

/// The values that have a number of their own.
constexpr Tags kNumeric = kNumber | Null | Bool | Array;
/// The values that Rockstar 1 takes for not-a-number.
constexpr Tags kNumberless = Mysterious | Function;
/// The values that are false exactly when their payload is zero.
constexpr Tags kPlain = kWhole | Bool | Mysterious;

/// Lists the rules of one edition's operators.
class RuleWriter {
public:
  explicit RuleWriter(const Edition &edition)
      : edition_(edition), isTotal_(edition.operators == OperatorRules::Rockstar2),
        hasDoubles_(edition.numbers == NumberKind::Double), number_(Int | fractionTag(edition)) {}

  Rules write(Op op) {
    rules_.clear();
    switch (op) {
    case Op::Add:
      add();
      break;
    case Op::Subtract:
      subtract();
      break;
    case Op::Multiply:
      multiply();
      break;
    case Op::Divide:
      divide();
      break;
    case Op::Increment:
      increment();
      break;
    case Op::TurnUp:
    case Op::TurnDown:
    case Op::TurnAround:
      turn();
      break;
    case Op::Equal:
      equal();
      break;
    case Op::Identical:
      identical();
      break;
    case Op::Less:
    case Op::AtMost:
    case Op::Greater:
    case Op::AtLeast:
      order();
      break;
    case Op::Split:
      showing(give(kText | kNumber, Array, Array));
      give(kText | kNumber, kAnything, Array);
      otherwiseFail("only a string or a number can be split");
      break;
    case Op::Join:
      showing(give(Array, kAnything, kText));
      otherwiseFail("only an array can be joined");
      break;
    case Op::Cast:
      cast();
      break;
    case Op::WithPart:
      withPart();
      break;
    case Op::ItemCount:
      give(kText | kNumeric, kAnything, Int);
      otherwiseFail("there is nothing in it to loop over");
      break;
    case Op::EntryCount:
      give(Array, kAnything, Int);
      otherwiseFail("only an array has keys to loop over");
      break;
    default:
      llvm_unreachable("an operator has no rules");
    }
    return rules_;
  }

private:
  void add() {
    wholeArithmetic(/*takesArrayOnLeft=*/true);
    if (isTotal_)
      mayFail(give(Array, kDefined - kNumber, Array));
    otherArithmetic(kNumeric, kNumeric);
    eitherWay(kText, Array, [&](Tags left, Tags right) { showing(give(left, right, kText)); });
    eitherWay(kText, kAnything, [&](Tags left, Tags right) { mayFail(give(left, right, kText)); });
    showing(rarely(kAnything, kAnything, kText));
  }

  void subtract() {
    wholeArithmetic(/*takesArrayOnLeft=*/!isTotal_);
    if (!isTotal_)
      return looseArithmetic();
    showing(give(Array, kAnything, Array));
    otherArithmetic(kNumeric, kNumeric);
    eitherWay(kText, kAnything, [&](Tags left, Tags right) { showing(give(left, right, kText)); });
    showing(rarely(kAnything, kAnything, kText));
  }

  void multiply() {
    wholeArithmetic(/*takesArrayOnLeft=*/true);
    // Unlike a sum, a product of two Ints can be too large for a decimal.
    for (OperatorRule &rule : rules_)
      if (!hasDoubles_)
        mayFail(rule);
    const Tags factor = isTotal_ ? kNumeric : (kNumeric - Bool) | Mysterious;
    if (isTotal_)
      mayFail(give(kText, kText, kText));
    eitherWay(kText, factor, [&](Tags left, Tags right) { mayFail(give(left, right, kText)); });
    otherArithmetic(factor, factor);
    rarely(kAnything, kAnything, Mysterious);
  }

  void divide() {
    fail(kAnything, Null, "it divides by zero");
    const size_t first = rules_.size();
    wholeArithmetic(/*takesArrayOnLeft=*/true);
    if (isTotal_) {
      showing(give(kAnything, kText, Int));
      give(kText, kNumeric, kText);
      otherArithmetic(kNumeric, kNumeric);
    } else {
      looseArithmetic();
    }
    for (OperatorRule &rule : llvm::drop_begin(rules_, first)) {
      mayFail(rule);
      if (rule.result == number_ && !rule.likely.empty())
        rule.likely = number_;
    }
    otherwiseFail("these cannot be divided");
  }

  void increment() {
    compute(kWhole, Int, Method::Integers);
    compute(Array, Int, Method::Integers);
    if (hasDoubles_)
      compute(kWhole | Double, Int, Method::Doubles);
    otherArithmetic(kFraction, Int);
    give(Bool, Int, Bool);
    // Only the empty string, which counts as zero.
    if (isTotal_)
      mayFail(give(Word, Int, Int));
    otherwiseFail("only a number or a boolean can be built up or knocked down");
  }

  void turn() {
    give(Int, kAnything, Int).method = Method::Unchanged;
    give(kFraction, kAnything, number_).likely = Int;
    give(kNumeric, kAnything, Int);
    if (isTotal_) {
      give(Char, kAnything, kText).likely = Char;
      give(kText, kAnything, kText);
    } else {
      give(kText, kAnything, number_).likely = Int;
      rarely(kNumberless, kAnything, Double).givesNotANumber = true;
    }
    otherwiseFail("only a number or a string can be turned");
  }

  void identical() {
    compareSameness(kAnything, kAnything - kNumber - String);
    compareSameness(kAnything - kFraction, Int);
    compareAlike();
    give(kAnything, kAnything, Bool);
  }

  void equal() {
    compare(kPlain, Bool, Method::Truths);
    compare(Bool, kPlain - Bool, Method::Truths);
    if (isTotal_) {
      compare(kWhole, kWhole, Method::Integers);
      compare(kScalar - Bool - Mysterious, Mysterious, Method::False);
      compare(Mysterious, Mysterious | Null, Method::Truths);
      compare(Mysterious, kDefined - Null - Bool - Mysterious, Method::False);
      compareSameness(kText | Mysterious, Char | Word | Mysterious);
    } else {
      compare(Mysterious, Array, Method::Integers);
      compare(kWhole | Mysterious, kWhole | Mysterious, Method::Integers);
    }
    compare(Array, Mysterious, Method::Integers);
    eitherWay(Array, kWhole,
              [&](Tags left, Tags right) { compare(left, right, Method::Integers); });
    compareSameness(kText, Char | Word);
    compareAlike();
    give(Array, Array, Bool).walksArrays = true;
    give(kAnything, kAnything, Bool);
  }

  void order() {
    compare(kWhole, kWhole, Method::Integers);
    eitherWay(Array, Int, [&](Tags left, Tags right) { compare(left, right, Method::Integers); });
    compareAlike();
    if (!isTotal_) {
      eitherWay(Bool, kNumber | Bool,
                [&](Tags left, Tags right) { fail(left, right, "a boolean has no order"); });
      give(kAnything, kAnything, Bool);
      return;
    }
    eitherWay(kText, Array, [&](Tags left, Tags right) { showing(give(left, right, Bool)); });
    eitherWay(kText, kAnything, [&](Tags left, Tags right) { give(left, right, Bool); });
    give(kNumeric, kNumeric, Bool);
    eitherWay(Mysterious, kAnything,
              [&](Tags left, Tags right) { fail(left, right, "mysterious has no order"); });
    otherwiseFail("a function has no order");
  }

  void cast() {
    mayFail(give(kNumber, kAnything, kText)).likely = Char;
    // A song that casts its input does not mean the null at the end of it.
    mayFail(rarely(isTotal_ ? kNumeric : Array, kAnything, kText));
    if (!isTotal_) {
      give(kText, Unset | Null | Mysterious, number_).likely = Int;
      mayFail(give(kText, kNumber | kText, number_)).likely = Int;
      showing(fail(kText, kAnything, "the base is not a number"));
    } else {
      mayFail(give(kText, kNumeric, number_ | Mysterious)).likely = Int;
      const bool givesCodes = edition_.stringCast == StringCast::CharacterCodes;
      const Tags parsed = givesCodes ? Tags() : number_;
      give(Char, kAnything, parsed | Int).likely = Int;
      give(Word | String, kAnything, parsed | Int | Array).likely = givesCodes ? Int | Array : Int;
    }
    otherwiseFail("only a number or a string can be cast");
  }

  void withPart() {
    if (isTotal_) {
      mayFail(give(kText, kAnything, kText));
      mayFail(give(kNumber, kNumeric, number_)).likely = Int;
      fail(kNumber, kAnything, "a number has no bit there");
    }
    fail(Function, kAnything, "a function has no items");
    otherwiseFail("only an array has items to assign to");
  }

  /// The pairs that are computed on as whole numbers, or else as doubles.
  void wholeArithmetic(bool takesArrayOnLeft) {
    compute(kWhole, kWhole, Method::Integers);
    compute(Int, Array, Method::Integers);
    if (takesArrayOnLeft)
      compute(Array, Int, Method::Integers);
    if (hasDoubles_)
      compute(kWhole | Double, kWhole | Double, Method::Doubles);
  }

  void compute(Tags left, Tags right, Method method) {
    OperatorRule &rule = give(left, right, number_);
    rule.method = method;
    rule.likely = method == Method::Integers ? Int : number_;
  }

  /// The remaining pairs of values that count as numbers.
  void otherArithmetic(Tags left, Tags right) {
    const size_t first = rules_.size();
    give(left - kFraction - Mysterious, right - kFraction - Mysterious, number_).likely = Int;
    give(left - Mysterious, right - Mysterious, number_);
    rarely(left, right, number_);
    for (OperatorRule &rule : llvm::drop_begin(rules_, first))
      if (!hasDoubles_)
        mayFail(rule);
  }

  /// Rockstar 1 makes a number of anything.
  void looseArithmetic() {
    eitherWay(kNumberless, kAnything,
              [&](Tags left, Tags right) { rarely(left, right, Double).givesNotANumber = true; });
    otherArithmetic(kNumeric, kNumeric);
    give(kAnything, kAnything, number_);
  }

  void compareSameness(Tags one, Tags other) {
    eitherWay(one, other, [&](Tags left, Tags right) { compare(left, right, Method::Sameness); });
  }

  void compareAlike() {
    compare(Char, Char, Method::Units);
    if (hasDoubles_)
      compare(Int | Double, Int | Double, Method::Doubles);
  }

  void compare(Tags left, Tags right, Method method) { give(left, right, Bool).method = method; }

  OperatorRule &give(Tags left, Tags right, Tags result) {
    return rules_.emplace_back(OperatorRule{left, right, result, result});
  }

  /// For operands that songs do not mean, such as a function and null.
  OperatorRule &rarely(Tags left, Tags right, Tags result) {
    return rules_.emplace_back(OperatorRule{left, right, result, {}});
  }

  OperatorRule &fail(Tags left, Tags right, llvm::StringRef reason) {
    OperatorRule &rule = give(left, right, {});
    rule.failure = Failure::Always;
    rule.reason = reason;
    return rule;
  }

  void otherwiseFail(llvm::StringRef reason) { fail(kAnything, kAnything, reason); }

  static OperatorRule &mayFail(OperatorRule &rule) {
    rule.failure = std::max(rule.failure, Failure::Sometimes);
    return rule;
  }

  /// For a rule that goes through any array among its operands, which can be too long for that.
  static void showing(OperatorRule &rule) { mayFail(rule).walksArrays = true; }

  static void eitherWay(Tags one, Tags other, llvm::function_ref<void(Tags, Tags)> write) {
    write(one, other);
    write(other, one);
  }

  const Edition &edition_;
  bool isTotal_;
  bool hasDoubles_;
  Tags number_;
  Rules rules_;
};

} // namespace

OperatorTable::OperatorTable(const Edition &edition)
    : tags_((kAnything - kFraction) | fractionTag(edition)) {
  RuleWriter writer(edition);
  for (size_t index = 0; index < rules_.size(); ++index)
    if (const auto op = static_cast<Op>(index); has(op, kOperator))
      rules_[index] = writer.write(op);
}

const OperatorTable &OperatorTable::of(const Edition &edition) {
  static const std::deque<OperatorTable> tables = [] {
    std::deque<OperatorTable> all;
    for (const Edition *each : kEditions)
      all.push_back(OperatorTable(*each));
    return all;
  }();
  return tables[llvm::find(kEditions, &edition) - kEditions.begin()];
}

const OperatorRule &OperatorTable::rule(Op op, Tag left, Tag right) const {
  for (const OperatorRule &rule : rules(op))
    if (rule.left.overlaps(left) && rule.right.overlaps(right))
      return rule;
  llvm_unreachable("the last rule of an operator fits every pair");
}

OperatorSummary OperatorTable::summarise(Op op, Tags left, Tags right) const {
  const Opcode &opcode = record(op);
  left = left & tags_ & opcode.operands[0].tags;
  right = opcode.arity() == 1 ? Unset : right & tags_ & opcode.operands[1].tags;
  OperatorSummary summary;
  bool isFirst = true;
  for (const Tag leftTag : left)
    for (const Tag rightTag : right) {
      const OperatorRule &found = rule(op, leftTag, rightTag);
      if (std::exchange(isFirst, false))
        summary = {{}, {}, found.failure, false, true, found.reason};
      summary.result |= found.result;
      summary.likely |= found.likely;
      if (found.failure != summary.failure)
        summary.failure = Failure::Sometimes;
      summary.walksArrays |= found.walksArrays && (leftTag == Array || rightTag == Array);
      summary.givesNotANumber &= found.givesNotANumber;
    }
  return summary;
}

Method OperatorTable::method(Op op, Tags left, Tags right) const {
  for (const OperatorRule &rule : rules(op))
    if (rule.method != Method::Runtime && left.within(rule.left) &&
        (record(op).arity() == 1 || right.within(rule.right)))
      return rule.method;
  return Method::Runtime;
}

} // namespace rock::rir
