// The remarks on whole functions and on single instructions.

#include "frontend/tools/remarks/remarks.h"

#include "frontend/check/interpretation.h"
#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/frequency.h"
#include "frontend/rir/semantics.h"
#include "frontend/tools/remarks/reporter.h"

namespace rock::remarks {
namespace {

using namespace rir;

void remarkOnPiece(const Function &piece, Reporter &reporter) {
  if (piece.resultType.tags.empty() || talksAtOnce(*piece.entry(), loopsOf(piece)))
    reporter.done(piece.location, "this part prints or ends the song, so it is kept out of line");
  else
    reporter.missed(piece.location, "this part is past a budget, so each operation in it is a call")
        .note("make loops of what repeats in it");
}

void remarkOnHot(const Value &instruction, const Module &module, Reporter &reporter) {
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
    if (!isWithinBudget(*function) && !function->isCold)
      reporter
          .missed(function->entry()->terminator()->location,
                  llvm::Twine(function->isTopLevel || function->isPiece ? "this block"
                                                                        : "this function") +
                      " is past a budget, so it is not optimised")
          .note("move parts of it into functions of a few hundred lines at most");
    if (function->isCold && function->isCalled)
      remarkOnPiece(*function, reporter);
    function->forEachInstruction([&](const Value &instruction) {
      if (instruction.block->heat == Heat::Hot)
        remarkOnHot(instruction, compiled.module, reporter);
    });
  }
  remarkOnOperators(compiled, reporter);
  remarkOnLoops(compiled, reporter);
  remarkOnCopies(compiled, reporter);
}

} // namespace rock::remarks
