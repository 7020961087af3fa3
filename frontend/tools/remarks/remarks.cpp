// The remarks on whole functions and on single operations.

#include "frontend/tools/remarks/remarks.h"

#include "frontend/check/interpretation.h"
#include "frontend/rir/semantics.h"
#include "frontend/tools/remarks/reporter.h"

#include "llvm/ADT/StringExtras.h"

namespace rock::remarks {
namespace {

using namespace rir;

/// As in "a number or a string", if the tags are of more than one such kind.
std::optional<std::string> mixedKindsIn(Tags tags) {
  llvm::SmallVector<llvm::StringRef> kinds;
  for (auto [kind, words] :
       {std::pair{kNumber, "a number"}, {kText, "a string"}, {Tags(Tag::Array), "an array"}})
    if (tags.overlaps(kind))
      kinds.push_back(words);
  return kinds.size() > 1 ? std::optional(llvm::join(kinds, " or ")) : std::nullopt;
}

void remarkOnOperator(const Value &operation, Reporter &reporter) {
  for (const Value *operand : operation.operands)
    if (const std::optional<std::string> kinds = mixedKindsIn(operand->expectedTags())) {
      reporter
          .missed(operation.location,
                  "a value here can be " + *kinds + ", so its type is tested each time")
          .note("keep each variable, and the items of each list, to one type");
      return;
    }
  if (operation.expectedTags().overlaps(Tag::Decimal) && !has(operation.op, kMakesArray))
    reporter.missed(operation.location, "this computes with exact decimals, which are slow")
        .note("count in whole units such as cents, or turn a quotient down at once; under --std=1 "
              "fractions are doubles");
}

void remarkOnHot(const Value &instruction, const Module &module, Reporter &reporter) {
  if (has(instruction.op, kOperator))
    return remarkOnOperator(instruction, reporter);
  if (instruction.op == Op::Call)
    reporter.missed(instruction.location, "this call goes through a value, so it is not inlined")
        .note("call the function by a name that nothing else is assigned to");
  if (has(instruction.op, kHasKey) && !instruction.field &&
      instruction.operands.front()->type.mayBe(Tag::Array) &&
      fieldKeyOf(instruction, module.edition))
    reporter.missed(instruction.location, "this constant key is looked up in a hash table")
        .note("keep records apart from tables with computed keys and from what `split` gives, and "
              "give each at most " +
              countOf(module.budgets.fields, "key"));
  if (instruction.op == Op::NewArray && instruction.shape && !instruction.shape->fields.empty())
    reporter.done(instruction.location, "this makes a record, with a slot for each of its " +
                                            countOf(instruction.shape->fields.size(), "key"));
}

} // namespace

void remarkOn(const Compiled &compiled, Diagnostics &diagnostics) {
  Reporter reporter(compiled.song.source, diagnostics);
  if (compiled.options.optLevel < 2) {
    reporter.missed(SourceLocation(), "no loop gets a fast version at this level")
        .note("compile with -O2, and without -g");
    return;
  }
  for (const auto &function : compiled.module.functions) {
    if (!isWithinBudget(*function))
      reporter
          .missed(function->entry()->terminator()->location,
                  llvm::Twine(function->isTopLevel ? "this block" : "this function") +
                      " is past a budget, so it is not optimised")
          .note("move parts of it into functions of a few hundred lines at most");
    function->forEachInstruction([&](const Value &instruction) {
      if (instruction.block->heat == Heat::Hot)
        remarkOnHot(instruction, compiled.module, reporter);
    });
  }
  remarkOnLoops(compiled, reporter);
  remarkOnCopies(compiled, reporter);
}

} // namespace rock::remarks
