// Expressions on arrays that read well and do something else.

#include "frontend/check/lint/checks.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

using namespace rock::ast;
using llvm::dyn_cast;
using llvm::StringRef;
using rock::rir::kNumber;
using rock::rir::Tag;

namespace rock::lint {
namespace {

const Name *nameOf(const Expr *expr) {
  const auto *variable = llvm::dyn_cast_or_null<Variable>(expr);
  return variable ? variable->name : nullptr;
}

class ArrayTraps {
public:
  ArrayTraps(const LintContext &context, const SongTypes &types)
      : context_(context), types_(types) {}

  void run() {
    forEachNode(context_.program.body, [&](const Node &node) {
      if (const auto *subscript = dyn_cast<Subscript>(&node)) {
        checkSecondAt(*subscript);
        checkSwallowedSum(*subscript);
      }
      noteNumericUses(node);
    });
    if (context_.edition.operators != OperatorRules::Rockstar2)
      return;
    forEachNode(context_.program.body, [&](const Node &node) {
      if (const auto *assign = dyn_cast<Assign>(&node);
          assign && counters_.contains(nameOf(assign->target)))
        numeric_.insert(assign->value);
      if (const auto *chain = dyn_cast<Chain>(&node))
        checkSubtraction(*chain);
    });
    checkRows(context_.program.body, /*repeats=*/false);
  }

private:
  StringRef text(SourceRange range) const { return context_.source.text(range); }

  /// `grid at row at column`.
  void checkSecondAt(const Subscript &outer) {
    const Expr *index = outer.indices.back();
    while (const auto *chain = dyn_cast<Chain>(index))
      index = chain->steps.back().operand;
    const auto *inner = dyn_cast<Subscript>(index);
    const Name *row = inner ? nameOf(inner->base) : nullptr;
    if (!row || !types_.of(*inner->base).is(kNumber | Tag::Null))
      return;
    context_.diagnostics
        .warn(Warning::NestedSubscript, inner->range,
              "the second 'at' applies to '" + row->spelling + "', which is never an array")
        .note("put '" + text({outer.range.begin, inner->base->range.end}) +
              "' into a variable, and use 'at' on that");
  }

  /// `list at a with list at b`, and `left at i times right at i`. Another array at another place
  /// may well be an offset.
  void checkSwallowedSum(const Subscript &outer) {
    const auto *sum = dyn_cast<Chain>(outer.indices.back());
    if (!sum)
      return;
    const Expr *before = sum->first;
    for (const Step &step : sum->steps) {
      const Expr *operand = step.operand;
      while (const auto *product = dyn_cast<Chain>(operand))
        operand = product->first;
      const auto *inner = dyn_cast<Subscript>(operand);
      if (inner &&
          (isSameName(inner->base, outer.base) || isSameName(inner->indices.front(), sum->first))) {
        context_.diagnostics
            .warn(Warning::NestedSubscript, {step.opRange.begin, inner->range.end},
                  "this is part of the subscript, which is '" + text(sum->range) + "'")
            .note("put '" + text({outer.range.begin, before->range.end}) +
                  "' into a variable first");
        return;
      }
      before = step.operand;
    }
  }

  static bool isSameName(const Expr *left, const Expr *right) {
    return nameOf(left) && nameOf(left) == nameOf(right);
  }

  /// Notes the expressions and variables that `node` uses as numbers.
  void noteNumericUses(const Node &node) {
    const auto note = [&](const Expr *expr) {
      numeric_.insert(expr);
      if (const Name *name = nameOf(expr))
        counters_.insert(name);
    };
    if (const auto *subscript = dyn_cast<Subscript>(&node))
      llvm::for_each(subscript->indices, note);
    if (const auto *increment = dyn_cast<Increment>(&node))
      note(increment->target);
    const auto *chain = dyn_cast<Chain>(&node);
    if (!chain || !isComparison(chain->steps.front().op))
      return;
    // An array is often compared with a number for its length. Only a variable that bounds
    // another is surely meant as a number.
    const Step &step = chain->steps.front();
    for (auto [one, other] :
         {std::pair(chain->first, step.operand), std::pair(step.operand, chain->first)})
      if (types_.of(*other).is(kNumber)) {
        numeric_.insert(one);
        if (isOrdering(step.op) && !llvm::isa<NumberLiteral>(other))
          note(one);
      }
  }

  /// `list minus 1`, where it is used as a number.
  void checkSubtraction(const Chain &chain) {
    const Step &step = chain.steps.front();
    if (step.op != BinaryOp::Subtract || !numeric_.contains(&chain) ||
        !types_.leftOf(step).is(Tag::Array) || !types_.of(*step.operand).is(kNumber))
      return;
    const StringRef array = text(chain.first->range);
    const StringRef amount = text(step.operand->range);
    context_.diagnostics
        .warn(Warning::ArraySubtraction, step.opRange,
              "this gives '" + array + "' without the items that equal " + amount +
                  "; it does not subtract from its length")
        .note("write '0 plus " + array + " minus " + amount + "' for the number");
  }

  /// `grid at 0 at 1 is V`, where there may be a row at 0 already.
  void checkRows(Block block, bool repeats) {
    for (const Stmt *stmt : block) {
      forEachBody(*stmt, [&](Block body) { checkRows(body, repeats || !llvm::isa<If>(stmt)); });
      const Expr *place = writtenPlace(*stmt);
      const Name *grid = place ? nameOf(&baseOf(*place)) : nullptr;
      if (!grid)
        continue;
      const auto *subscript = dyn_cast<Subscript>(place);
      const auto *row = subscript ? dyn_cast<NumberLiteral>(subscript->indices.front()) : nullptr;
      const bool mayExist = repeats || !row || filled_.contains({grid, row->text}) ||
                            filled_.contains({grid, kAnyRow});
      if (subscript && llvm::isa<Assign>(stmt) && mayExist)
        warnOfDiscardedRow(*subscript);
      const auto *push = dyn_cast<Push>(stmt);
      if (subscript || !push || !push->values.empty())
        filled_.insert({grid, row ? row->text : kAnyRow});
    }
  }

  void warnOfDiscardedRow(const Subscript &target) {
    const Expr &row = *target.indices.front();
    if (target.indices.size() < 2 || !types_.of(row).is(kNumber) ||
        !types_.of(*target.base).mayBe(Tag::Array))
      return;
    const StringRef inner = text({target.range.begin, row.range.end});
    context_.diagnostics
        .warn(Warning::DiscardedRow, target.range,
              "this replaces '" + inner + "' by a new array, and loses what it held")
        .note("put '" + inner + "' into a variable, and assign to an item of that");
  }

  static constexpr StringRef kAnyRow;

  const LintContext &context_;
  const SongTypes &types_;
  llvm::DenseSet<const Expr *> numeric_;
  llvm::DenseSet<const Name *> counters_;
  /// The rows that the statements so far may have made, by the text of their numbers.
  std::set<std::pair<const Name *, StringRef>> filled_;
};

} // namespace

void checkArrayTraps(const LintContext &context, const SongTypes &types) {
  ArrayTraps(context, types).run();
}

} // namespace rock::lint
