#include "frontend/check/choose/type_rules.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

using namespace rock::ast;
using llvm::dyn_cast;
using rock::rir::kDefined;
using rock::rir::kNumber;
using rock::rir::kText;
using rock::rir::Tag;
using rock::rir::Tags;

namespace rock {
namespace {

constexpr Tags kNumeric = kNumber | Tag::Null | Tag::Bool | Tag::Array;

class OperationComparer : public TypeRules {
public:
  using TypeRules::TypeRules;

  void visit(const Node &node) {
    range_ = node.range;
    affects_ = llvm::isa<Remove>(node) ? Affects::Value : Affects::Run;
    switch (node.kind) {
#define NODE(Class)                                                                                \
  case Kind::Class:                                                                                \
    return compare(llvm::cast<Class>(node));
#include "frontend/syntax/ast/nodes.def"
    }
  }

private:
  void compare(const Node &) {}

  void compare(const Output &output) {
    range_ = output.value->range;
    const ExpressionType value = typeOf(*output.value);
    printing({{value, Tag::Array}}, "prints the array's length", "prints its contents");
    operators(value, Tag::Function, "prints 'function' and its name", "prints 'closure'");
  }

  void compare(const Mutation &mutation) {
    const ExpressionType source = typeOf(*mutation.source);
    if (mutation.parameter)
      operators(typeOf(*mutation.parameter), Tag::Null | Tag::Mysterious, "has no parameter",
                "takes the parameter as it prints");
    // An item that is copied from another array may in theory be missing, and then be either.
    constexpr Tags kMissing = Tag::Null | Tag::Mysterious;
    if (const Tags items = types_.contentsOf(source).items; mutation.op == MutationOp::Join)
      operators({kMissing.within(items) ? items - kMissing : items}, kMissing | Tag::Array,
                "flattens arrays and leaves out null", "joins each item as it prints");
    if (mutation.op != MutationOp::Cast)
      return;
    operators(source, Tag::Bool | Tag::Null, "fails", "casts it as a number");
    if (mutation.parameter && source.text() && !source.numberInText() &&
        typeOf(*mutation.parameter).number() == 10)
      operators(source, kText, "reads the leading digits", "gives mysterious");
    if (!mutation.parameter)
      report({{source, kText}}, [&](const Edition &edition) {
        const bool parses =
            edition.stringCast == StringCast::ParseNumber ||
            (edition.stringCast == StringCast::NumberElseCodes && !source.isPlainlyNoNumber());
        return parses ? "parses a number" : "gives character codes";
      });
  }

  void compare(const Push &push) {
    const ExpressionType target = typeOf(*push.target);
    operators(target, kText, "makes an array of the string",
              push.values.empty() ? "leaves it alone" : "appends to it");
    if (!llvm::isa<Subscript>(push.target))
      operators(target, Tag::Mysterious, "makes mysterious the first item",
                "starts an empty array");
  }

  void compare(const Remove &remove) {
    operators(typeOf(*remove.source), kDefined - kText - Tag::Array, "gives mysterious",
              "gives null");
  }

  void compare(const Increment &increment) {
    const ExpressionType target = typeOf(*increment.target);
    if (!kText.within(target.tags))
      operators(zeroOnly(target), Tag::Word | Tag::String, "fails", "counts the empty string as 0");
  }

  void compare(const Turn &turn) {
    const ExpressionType target = typeOf(*turn.target);
    operators(target, kText, "rounds the string as a number", "changes its letters");
    operators(target, kNumberless, "gives NaN", "fails");
    if (const std::optional<double> number = target.number();
        number && turn.direction == Direction::Nearest &&
        std::floor(*number + 0.5) != std::nearbyint(*number))
      operators(target, kNumber, "rounds a half up", "rounds a half to the even number");
  }

  void compare(const Assign &assign) {
    const auto *target = dyn_cast<Subscript>(assign.target);
    if (!target)
      return;
    operators(typeOf(*target->base), kText | kNumber, "fails", "changes a character or a bit");
    if (target->indices.size() > 1)
      operators({{typeOf(*target->base), Tag::Array}, {typeOf(*target->indices.front()), kNumber}},
                "changes the inner array", "replaces it");
    if (hasEffect(*assign.value) && hasEffect(*target->indices.front()))
      sink_(byRule(range_, Weight::Possible, chosen_.valueBeforeSubscripts,
                   rival_.valueBeforeSubscripts, "works out the value first",
                   "works out the subscript first"));
  }

  static bool hasEffect(const Expr &expr) {
    bool found = false;
    forEachNode(expr, [&](const Node &node) { found |= llvm::isa<Remove>(node); });
    return found;
  }

  void compare(const Subscript &subscript) {
    const ExpressionType base = typeOf(*subscript.base);
    const ExpressionType key = typeOf(*subscript.indices.front());
    operators({{base, kNumber}, {key, kNumeric}}, "gives mysterious", "gives a bit of the number");
    operators({{base, kText}, {key, rir::kFraction | Tag::Bool | Tag::Array}}, "gives mysterious",
              "gives a character");
    operators({{base, Tag::Array}, {key, Tag::Null | Tag::Array}},
              "takes the subscript for a number", "takes it for a key");
    // Where every key is text, it makes no difference whether one is digits.
    const bool mayBeDigits = !key.constant || llvm::all_of(key.text().value_or("?"), llvm::isDigit);
    const Tags keys = types_.contentsOf(base).keys;
    if (mayBeDigits && (key.constant || keys.overlaps(kNumber) || !keys.overlaps(kText)))
      operators({{base, Tag::Array}, {key, kText}}, "takes a string of digits for an index",
                "takes it for a key");
  }

  void compare(const If &conditional) {
    for (const Branch &branch : conditional.branches)
      compareTruth(*branch.condition);
  }

  void compare(const Loop &loop) { compareTruth(*loop.condition); }
  void compare(const Not &negation) { compareTruth(*negation.operand); }

  void compare(const Chain &chain) {
    if (isLogical(chain.steps.front().op))
      forEachChild(chain, [&](const Node &operand) { compareTruth(llvm::cast<Expr>(operand)); });
  }

  void compareTruth(const Expr &tested) {
    range_ = tested.range;
    const ExpressionType type = typeOf(tested);
    if (types_.mayBeRecord(type))
      operators(type, Tag::Array, "is falsy, as the array has only keys", "is truthy");
    report({{zeroOnly(type), Tag::Word | Tag::String}}, [](const Edition &edition) {
      return edition.everyStringIsTruthy ? "is truthy even if the string is empty"
                                         : "is then falsy";
    });
  }
};

} // namespace

void findOperationDifferences(Interpretation &chosen, const Edition &rival, DifferenceSink sink) {
  OperationComparer comparer(chosen, rival, sink);
  forEachNode(chosen.program().body, [&](const Node &node) { comparer.visit(node); });
}

} // namespace rock
