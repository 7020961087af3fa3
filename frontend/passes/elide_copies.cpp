#include "frontend/passes/elide_copies.h"

#include "frontend/passes/loans.h"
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
  exit.block->instructions.pop_back();
  Builder builder(function, exit.block);
  builder.setLocation(exit.location);
  Value *copy = builder.emit(Op::CopyArgument, exit.operands);
  copy->type = exit.operands.front()->type;
  exit.operands.front() = copy;
  builder.append(&exit);
}

void elideCopies(const Module &module, Function &function, const Effects &effects) {
  const bool isDeep = module.edition.callsCopyDeeply;
  Sites observed = effects.changed | effects.kept;
  llvm::SmallVector<Value *> returnsOfParts;
  function.forEachInstruction([&](Value &exit) {
    if (exit.op != Op::Return || !exit.operands.front()->type.mayBe(Tag::Array))
      return;
    if (isDeep && copyHolding(exit.operands.front()))
      returnsOfParts.push_back(&exit);
    else
      observed |= withNestedSites(module, exit.operands.front()->type.sites);
  });

  function.forEachInstruction([&](Value &copy) {
    if (copy.op != Op::CopyArgument)
      return;
    const Sites sites = copy.operands.front()->type.sites;
    if (((isDeep ? withNestedSites(module, sites) : sites) & observed) == 0)
      copy.replacement = copy.operands.front();
  });
  for (Value *exit : returnsOfParts)
    if (copyHolding(exit->operands.front())->replacement)
      copyResult(function, *exit);
  function.applyReplacements();
}

} // namespace

void elideArgumentCopies(const Module &module, const CallGraph &calls) {
  for (Function *function : calls.calleesFirst())
    elideCopies(module, *function, calls.effects(*function));
}

} // namespace rock::rir
