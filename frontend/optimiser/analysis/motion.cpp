#include "frontend/optimiser/analysis/motion.h"

#include "frontend/rir/semantics.h"

namespace rock::rir {

bool readsMemory(const Value &instruction) {
  return instruction.op == Op::Load || (!isAlias(instruction) && !testsType(instruction) &&
                                        llvm::any_of(instruction.operands, mayBeArray));
}

bool isRepeatable(const Value &instruction) {
  const bool mayBeNew = instruction.type.mayBe(Tag::Array | Tag::Function) &&
                        !has(instruction.op, kGivesOperand | kGivesBorrowed);
  return hasResult(instruction.op) && !has(instruction.op, kAnyEffect) && !mayBeNew;
}

bool restsOnItsPlace(const Value &instruction) {
  if (instruction.op == Op::Load)
    return instruction.tags != kAnything;
  return has(instruction.op, kAssumes) && instruction.guards.empty() &&
         !(isIntArithmetic(instruction) && instruction.sideExit);
}

bool mayMove(const Value &instruction, llvm::function_ref<bool(const Value &)> isAtHand,
             bool getsNewGuard) {
  const auto isThere = [&](const Value *use) { return use->isConstant() || isAtHand(*use); };
  return isRepeatable(instruction) &&
         !canFail(instruction, instruction.block->function->module.edition) &&
         (getsNewGuard || !restsOnItsPlace(instruction)) &&
         llvm::all_of(instruction.operands, isThere) && llvm::all_of(instruction.guards, isThere);
}

bool retiresExit(const Value &instruction, Tags likely) {
  const bool builds = has(instruction.op, kInRuntime) && !has(instruction.op, kGivesBorrowed);
  return has(instruction.op, kAnyEffect) || (builds && likely.overlaps(kHeap));
}

} // namespace rock::rir
