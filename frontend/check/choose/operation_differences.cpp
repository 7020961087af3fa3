#include "frontend/check/choose/differences.h"

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;
using rock::rir::kNumber;
using rock::rir::kText;
using rock::rir::Tag;
using rock::rir::Tags;

namespace rock {
namespace {

/// Whether a value is a constant that Rockstar 1 takes to be equal to mysterious.
bool isEmptyConstant(const ExpressionType &type) {
  return type.constant && type.constant->bits == 0 && type.constant->text.empty() &&
         (Tag::Int | Tag::Word | Tag::String).overlaps(type.constant->tag);
}

class OperationComparer {
public:
  OperationComparer(const SongTypes &types, const Edition &chosen, const Edition &rival,
                    DifferenceSink sink)
      : types_(types), chosen_(chosen), rival_(rival), sink_(sink) {}

  void visit(const Node &node) {
    range_ = node.range;
    if (const auto *output = dyn_cast<Output>(&node))
      compare(*output);
    else if (const auto *mutation = dyn_cast<Mutation>(&node))
      compare(*mutation);
    else if (const auto *push = dyn_cast<Push>(&node); push && !push->values.empty())
      operators(types_.of(*push->target), kText, "makes an array of the string", "appends to it");
    else if (const auto *turn = dyn_cast<Turn>(&node))
      operators(types_.of(*turn->target), kText, "rounds the string as a number",
                "changes its letters");
    else if (const auto *subscript = dyn_cast<Subscript>(&node))
      operators(types_.of(*subscript->base), kNumber, "gives mysterious",
                "gives a bit of the number");
    else if (const auto *chain = dyn_cast<Chain>(&node))
      for (const Step &step : chain->steps)
        compare(step);
  }

private:
  /// An operand, and the tags for which the editions differ.
  struct Condition {
    ExpressionType type;
    Tags tags;
  };

  /// `describe` says what an edition does if all the conditions hold.
  void report(std::initializer_list<Condition> conditions,
              llvm::function_ref<StringRef(const Edition &)> describe) {
    Weight weight = Weight::Likely;
    for (const auto &[type, tags] : conditions) {
      if (!type.mayBe(tags))
        return;
      if (!type.is(tags))
        weight = Weight::Possible;
    }
    sink_({range_, weight, describe(chosen_).str(), describe(rival_).str()});
  }

  /// For what the operators of Rockstar 1 and those of Rockstar 2 do.
  void operators(std::initializer_list<Condition> conditions, StringRef loose, StringRef total) {
    report(conditions, [&](const Edition &edition) {
      return edition.operators == OperatorRules::Rockstar1 ? loose : total;
    });
  }

  void operators(const ExpressionType &type, Tags tags, StringRef loose, StringRef total) {
    operators({{type, tags}}, loose, total);
  }

  void printing(std::initializer_list<Condition> conditions, StringRef length, StringRef contents) {
    report(conditions, [&](const Edition &edition) {
      return edition.arrayPrinting == ArrayPrinting::Length ? length : contents;
    });
  }

  void compare(const Output &output) {
    range_ = output.value->range;
    printing({{types_.of(*output.value), Tag::Array}}, "prints the array's length",
             "prints its contents");
  }

  void compare(const Mutation &mutation) {
    const ExpressionType source = types_.of(*mutation.source);
    if (mutation.op != MutationOp::Cast || mutation.parameter)
      return;
    report({{source, kText}}, [&](const Edition &edition) {
      const bool parses =
          edition.stringCast == StringCast::ParseNumber ||
          (edition.stringCast == StringCast::NumberElseCodes && !source.isPlainlyNoNumber());
      return parses ? "parses a number" : "gives character codes";
    });
  }

  void compare(const Step &step) {
    const ExpressionType left = types_.leftOf(step);
    const ExpressionType right = types_.of(*step.operand);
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

  void compareSum(const ExpressionType &left, const ExpressionType &right) {
    operators({{left, Tag::Array}, {right, kText | Tag::Array | Tag::Bool | Tag::Null}},
              "takes the array's length", "makes a longer array");
    printing({{left, kText}, {right, Tag::Array}}, "adds the array's length to the string",
             "adds its contents");
  }

  void compareDifference(const ExpressionType &left, const ExpressionType &right) {
    operators(left, Tag::Array, "subtracts from the array's length", "removes items");
    for (const ExpressionType &operand : {left, right})
      operators(operand, kText, "subtracts numbers", "removes the end of a string");
  }

  void compareProduct(const ExpressionType &left, const ExpressionType &right) {
    operators({{left, kText}, {right, kText}}, "gives mysterious", "weaves the strings together");
    for (const auto &[one, other] : {std::pair(left, right), std::pair(right, left)}) {
      operators(one, Tag::Bool, "gives mysterious", "counts the boolean as a number");
      const bool isNegative = other.constant && static_cast<int64_t>(other.constant->bits) < 0;
      operators({{one, kText}, {other, isNegative ? kNumber : rir::kFraction}},
                "repeats the string a whole number of times", "can cut or reverse it");
      if (one.constant && one.constant->tag == Tag::Mysterious)
        operators(other, kNumber | kText, "counts mysterious as 0", "gives mysterious");
    }
  }

  void compareQuotient(const ExpressionType &left, const ExpressionType &right) {
    operators(right, kText, "divides numbers", "counts how often the string occurs");
    operators(left, kText, "divides numbers", "takes a part of the string");
  }

  void compareOrder(const ExpressionType &left, const ExpressionType &right) {
    constexpr Tags kOther = kNumber | Tag::Null | Tag::Bool | Tag::Array;
    operators({{left, kText}, {right, kOther}}, "compares as numbers", "compares as strings");
    operators({{left, kOther}, {right, kText}}, "compares as numbers", "compares as strings");
  }

  void compareEquality(const ExpressionType &left, const ExpressionType &right) {
    for (const auto &[one, other] : {std::pair(left, right), std::pair(right, left)})
      if (isEmptyConstant(other))
        operators(one, Tag::Mysterious, "takes mysterious for 0 or \"\"", "tells them apart");
  }

  const SongTypes &types_;
  const Edition &chosen_;
  const Edition &rival_;
  DifferenceSink sink_;
  SourceRange range_; ///< Of the operation in hand.
};

} // namespace

void findOperationDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink) {
  OperationComparer comparer(*chosen.types(), chosen.edition, rival, sink);
  forEachNode(chosen.program().body, [&](const Node &node) { comparer.visit(node); });
}

} // namespace rock
