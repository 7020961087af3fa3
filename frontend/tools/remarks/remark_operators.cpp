// The operators that are generic in a hot version, and where the values come from that make
// them so.

#include "frontend/optimiser/analysis/origins.h"
#include "frontend/rir/semantics.h"
#include "frontend/tools/remarks/reporter.h"

#include "llvm/ADT/StringExtras.h"

namespace rock::remarks {
namespace {

using namespace rir;

struct Kind {
  Tags tags;
  llvm::StringLiteral words;
};

constexpr Kind kKinds[] = {{kNumber, "a number"},
                           {kText, "a string"},
                           {Tag::Array, "an array"},
                           {Tag::Function, "a function"}};

llvm::SmallVector<Kind, 2> kindsOf(const Value &value) {
  llvm::SmallVector<Kind, 2> kinds;
  llvm::copy_if(kKinds, std::back_inserter(kinds),
                [&](const Kind &kind) { return value.expectedTags().overlaps(kind.tags); });
  return kinds;
}

/// Whether it is computed inline for all the operands that are likely.
bool isInline(const Value &operation, const Edition &edition) {
  if (!has(operation.op, kOperator) || operation.op == Op::ItemCount)
    return true;
  const Tags left = operation.operands.front()->expectedTags();
  const Tags right = operation.operands.back()->expectedTags();
  if (operation.type.is(Tag::Bool) && (left | right).within(kText))
    return true;
  if ((operation.op == Op::TurnUp || operation.op == Op::TurnDown) && left == Tag::Char)
    return edition.operators == OperatorRules::Rockstar2;
  for (const Tag one : left)
    for (const Tag other : right)
      if (OperatorTable::of(edition).method(operation.op, one, other) == Method::Runtime)
        return false;
  return true;
}

/// Finds the line that first gives a value one of some tags.
class CauseFinder {
public:
  explicit CauseFinder(const Module &module) {
    module.forEachInstruction([&](Value &each) {
      if (storesItem(each) || each.op == Op::Store || each.op == Op::CallDirect ||
          !each.edges.empty() || each.op == Op::Return)
        passers_.push_back(&each);
    });
  }

  SourceLocation find(Value &value, Tags tags) const {
    SourceLocation cause = value.location;
    llvm::SmallVector<Value *> starts{&value};
    for (size_t next = 0; next < std::min(starts.size(), kMostSteps); ++next) {
      const auto judge = [&](Value &source) {
        if (!source.expectedTags().overlaps(tags))
          return Verdict::Accept;
        if (isAlias(source) || source.op == Op::Parameter || source.op == Op::Load ||
            source.op == Op::CallDirect || source.op == Op::PreferInt)
          return Verdict::Follow;
        if (addInputs(source, tags, starts))
          return Verdict::Accept;
        cause = source.isConstant() ? passerOf(source, cause) : source.location;
        return Verdict::Reject;
      };
      if (!traceSources(starts[next], judge))
        break;
    }
    return cause;
  }

private:
  static constexpr size_t kMostSteps = 64;

  /// Adds what may have brought such a tag to an item or a result. Says whether there is any.
  bool addInputs(const Value &source, Tags tags, llvm::SmallVectorImpl<Value *> &starts) const {
    llvm::SmallVector<Value *> inputs;
    if (has(source.op, kGivesPart)) {
      for (const Value *store : passers_)
        if (storesItem(*store) &&
            store->operands.front()->type.sites.overlaps(source.operands.front()->type.sites))
          inputs.push_back(store->operands.back());
    } else if (has(source.op, kOperator)) {
      // A constant operand makes this very line the cause.
      if (llvm::any_of(source.operands,
                       [&](Value *each) { return each->isConstant() && each->type.mayBe(tags); }))
        return false;
      inputs.assign(source.operands.begin(), source.operands.end());
    }
    llvm::erase_if(inputs, [&](const Value *each) { return !each->expectedTags().overlaps(tags); });
    for (Value *input : inputs)
      if (!llvm::is_contained(starts, input))
        starts.push_back(input);
    return !inputs.empty();
  }

  /// A constant has no place but that of the instruction which passes it on.
  SourceLocation passerOf(const Value &constant, SourceLocation otherwise) const {
    for (Value *passer : passers_) {
      bool passes = false;
      passer->forEachUse([&](const Value *use) { passes |= use == &constant; });
      if (passes)
        return passer->location;
    }
    return otherwise;
  }

  std::vector<Value *> passers_;
};

Diagnostic &remarkOnGeneric(const Value &operation, const CauseFinder &causes, Reporter &reporter) {
  for (Value *operand : operation.operands)
    if (const llvm::SmallVector<Kind, 2> kinds = kindsOf(*operand); kinds.size() > 1) {
      Diagnostic &remark = reporter.missed(
          operation.location,
          "a value here can be " +
              llvm::join(llvm::map_range(kinds, [](const Kind &kind) { return kind.words; }),
                         " or ") +
              ", so its type is tested each time");
      for (const Kind &kind : kinds)
        remark.note(causes.find(*operand, kind.tags), "this can make it " + kind.words);
      return remark.note("keep each variable, and the items of each list, to one type");
    }
  const auto isDecimal = [](const Value *each) {
    return each->expectedTags().overlaps(Tag::Decimal);
  };
  const auto *decimal = llvm::find_if(operation.operands, isDecimal);
  if (decimal != operation.operands.end() ||
      (isDecimal(&operation) && !has(operation.op, kMakesArray))) {
    Diagnostic &remark =
        reporter.missed(operation.location, "this computes with exact decimals, which are slow");
    if (decimal != operation.operands.end() && !(*decimal)->isConstant())
      remark.note(causes.find(**decimal, Tag::Decimal), "this can give it a fraction");
    return remark.note(
        "count in whole units such as cents, or turn a quotient down at once; under --std=1 "
        "fractions are doubles");
  }
  const llvm::SmallVector<Kind, 2> kinds = kindsOf(*operation.operands.front());
  return reporter.missed(operation.location,
                         "the runtime does this" +
                             (kinds.empty() ? "" : " to " + kinds.front().words.str()));
}

} // namespace

void remarkOnOperators(const Compiled &compiled, Reporter &reporter) {
  const Module &module = compiled.module;
  std::set<std::pair<SourceLocation, Op>> fast;
  std::vector<const Value *> generic;
  module.forEachInstruction([&](const Value &each) {
    if (each.block->heat != Heat::Hot)
      return;
    if (isInline(each, module.edition))
      fast.emplace(each.location, record(each.op).twin.value_or(each.op));
    else
      generic.push_back(&each);
  });
  const CauseFinder causes(module);
  std::set<std::pair<SourceLocation, Op>> said;
  for (const Value *each : generic) {
    if (!said.emplace(each->location, each->op).second)
      continue;
    Diagnostic &remark = remarkOnGeneric(*each, causes, reporter);
    if (fast.contains({each->location, each->op == Op::Increment ? Op::Add : each->op}))
      remark.note("a faster version runs for as long as it gets only whole numbers");
  }
}

} // namespace rock::remarks
