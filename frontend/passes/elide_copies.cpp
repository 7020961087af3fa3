#include "frontend/passes/elide_copies.h"

#include "frontend/rir/builder.h"

namespace rock::rir {
namespace {

/// The CopyArgument that `value` is, or is an item of at any depth, or null.
Value *copyHolding(Value *value) {
  while (value->op == Op::Get || isAlias(*value))
    value = value->operands.front();
  return value->op == Op::CopyArgument ? value : nullptr;
}

/// Makes `exit` return a copy. An accessor then copies one row of a grid, and not all of them.
void copyResult(Function &function, Value &exit) {
  Builder builder = Builder::beforeTerminator(function, exit.block);
  Value *copy = builder.emit(Op::CopyArgument, exit.operands);
  copy->type = exit.operands.front()->type;
  exit.operands.front() = copy;
}

} // namespace

bool elideArgumentCopies(Function &function, const CallGraph &calls) {
  const Effects &effects = calls.effects(function);
  const Nesting &nesting = calls.nesting();
  const bool isDeep = function.module.edition.callsCopyDeeply;
  Sites observed = effects.changed | effects.kept;
  llvm::SmallVector<Value *> returnsOfParts;
  function.forEachInstruction([&](Value &exit) {
    if (exit.op != Op::Return || !exit.operands.front()->type.mayBe(Tag::Array))
      return;
    if (isDeep && copyHolding(exit.operands.front()))
      returnsOfParts.push_back(&exit);
    else
      observed |= nesting.withNested(exit.operands.front()->type.sites);
  });

  bool changed = false;
  function.forEachInstruction([&](Value &copy) {
    if (copy.op != Op::CopyArgument)
      return;
    const Sites sites = copy.operands.front()->type.sites;
    if (((isDeep ? nesting.withNested(sites) : sites) & observed) == 0)
      copy.replacement = copy.operands.front();
    changed |= copy.replacement != nullptr;
  });
  for (Value *exit : returnsOfParts)
    if (copyHolding(exit->operands.front())->replacement)
      copyResult(function, *exit);
  function.applyReplacements();
  return changed;
}

} // namespace rock::rir
