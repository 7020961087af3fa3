#include "frontend/check/choose/type_rules.h"

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;
using rock::rir::kDefined;
using rock::rir::kNumber;
using rock::rir::kText;
using rock::rir::Tag;
using rock::rir::Tags;

namespace rock {
namespace {

/// Whether anything in a song can give a negative number.
bool hasNegatives(const Program &program) {
  bool found = false;
  forEachNode(program.body, [&](const Node &node) {
    if (const auto *number = dyn_cast<NumberLiteral>(&node))
      found |= number->text.starts_with("-");
    else if (const auto *chain = dyn_cast<Chain>(&node))
      found |= llvm::any_of(chain->steps,
                            [](const Step &step) { return step.op == BinaryOp::Subtract; });
    else if (const auto *increment = dyn_cast<Increment>(&node))
      found |= increment->amount < 0;
  });
  return found;
}

/// Whether a constant string and a constant whole number are in one order as numbers and as
/// strings.
bool haveOneOrder(const ExpressionType &text, const ExpressionType &whole) {
  const std::optional<double> inText = text.numberInText();
  if (!inText || !whole.constant || whole.constant->tag != Tag::Int)
    return false;
  const auto number = static_cast<int64_t>(whole.constant->bits);
  return (*inText <=> static_cast<double>(number)) == (text.text() <=> std::to_string(number));
}

class OperatorComparer : TypeRules {
public:
  OperatorComparer(Interpretation &song, const Edition &rival, DifferenceSink sink)
      : TypeRules(song, rival, sink), hasNegatives_(hasNegatives(song.program())) {}

  void compare(const Step &step) {
    const ExpressionType left = withoutEndOfInput(types_.leftOf(step));
    const ExpressionType right = typeOf(*step.operand);
    range_ = step.opRange;
    if (step.op == BinaryOp::Add)
      compareSum(left, right);
    else if (step.op == BinaryOp::Subtract)
      compareDifference(left, right);
    else if (step.op == BinaryOp::Multiply)
      compareProduct(left, right);
    else if (step.op == BinaryOp::Divide)
      compareQuotient(left, right);
    else if (isOrdering(step.op))
      compareOrder(left, right);
    else if (step.op == BinaryOp::Equal || step.op == BinaryOp::NotEqual)
      compareEquality(left, right);
  }

private:
  void compareSum(const ExpressionType &left, const ExpressionType &right) {
    operators({{left, Tag::Array}, {right, kDefined - kNumber}}, "takes the array's length",
              "makes a longer array");
    printing({{left, kText | kNumberless}, {right, Tag::Array}},
             "adds the array's length to the string", "adds its contents");
  }

  void compareDifference(const ExpressionType &left, const ExpressionType &right) {
    operators(left, Tag::Array, "subtracts from the array's length", "removes items");
    for (const ExpressionType &operand : {left, right})
      operators(operand, kText | kNumberless, "subtracts numbers", "removes the end of a string");
  }

  void compareProduct(const ExpressionType &left, const ExpressionType &right) {
    operators({{left, kText}, {right, kText}}, "gives mysterious", "weaves the strings together");
    for (const auto &[one, other] : {std::pair(left, right), std::pair(right, left)}) {
      operators(one, Tag::Bool, "gives mysterious", "counts the boolean as a number");
      const bool mayBeNegative = other.constant ? other.number().value_or(-1) < 0 : hasNegatives_;
      operators({{one, kText}, {other, mayBeNegative ? kNumber : rir::kFraction}},
                "repeats the string a whole number of times", "can cut or reverse it");
      operators({{one, Tag::Mysterious}, {other, kDefined - Tag::Bool - Tag::Function}},
                "counts mysterious as 0", "gives mysterious");
    }
  }

  void compareQuotient(const ExpressionType &left, const ExpressionType &right) {
    operators(right, kText, "divides numbers", "counts how often the string occurs");
    operators(left, kText, "divides numbers", "takes a part of the string");
    for (const ExpressionType &operand : {left, right})
      operators(operand, kNumberless, "gives NaN", "fails");
  }

  void compareOrder(const ExpressionType &left, const ExpressionType &right) {
    for (const auto &[one, other] : {std::pair(left, right), std::pair(right, left)}) {
      if (!haveOneOrder(one, other))
        operators({{one, kText}, {other, kDefined - kText}}, "compares as numbers",
                  "compares as strings");
      operators({{one, kNumberless}, {other, kDefined - kText}}, "is false", "fails");
      operators({{one, Tag::Bool}, {other, kNumber | Tag::Bool}}, "fails",
                "counts the boolean as a number");
    }
  }

  static bool isTrue(const ExpressionType &type) {
    return type.constant && type.constant->bits != 0;
  }

  void compareEquality(const ExpressionType &left, const ExpressionType &right) {
    constexpr StringRef kApart = "tells them apart";
    operators({{left, Tag::Null}, {right, Tag::Mysterious}}, "takes null for mysterious", kApart);
    operators({{left, Tag::Mysterious}, {right, Tag::Array}}, "takes mysterious for an empty array",
              kApart);
    if (!(types_.contentsOf(left).keys | types_.contentsOf(right).keys).empty())
      operators({{left, Tag::Array}, {right, Tag::Array}}, "ignores keyed entries",
                "compares them too");
    for (const auto &[one, other] : {std::pair(left, right), std::pair(right, left)}) {
      operators({{one, Tag::Mysterious}, {zeroOnly(other), kNumber | kText}},
                "takes mysterious for 0 or \"\"", kApart);
      if (!other.constant || !kText.overlaps(other.constant->tag) ||
          !other.constant->units().empty())
        operators({{one, Tag::Null | Tag::Array | (isTrue(one) ? Tags() : Tag::Bool)},
                   {zeroOnly(other), kText}},
                  "takes \"0\" for nothing", kApart);
      operators({{one, Tag::Bool}, {other, Tag::Array | Tag::Function}},
                "takes no array or function for true", "goes by whether it is truthy");
      report({{one, Tag::Bool}, {other, kText}}, [](const Edition &edition) {
        return edition.stringsReadAsBooleans ? "reads the string as a word for a boolean"
                                             : "goes by whether it is empty";
      });
    }
  }

  const bool hasNegatives_;
};

} // namespace

void findOperatorDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink) {
  OperatorComparer comparer(chosen, rival, sink);
  forEachNode(chosen.program().body, [&](const Node &node) {
    if (const auto *chain = dyn_cast<Chain>(&node))
      for (const Step &step : chain->steps)
        comparer.compare(step);
  });
}

} // namespace rock
