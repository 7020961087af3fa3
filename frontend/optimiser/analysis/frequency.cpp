#include "frontend/optimiser/analysis/frequency.h"

#include "frontend/optimiser/analysis/analyses.h"

namespace rock::rir {

bool isOnSpine(const Block &block) {
  const Function &function = *block.function;
  if (const Loop *loop = loopsOf(function).around(&block))
    return loop->isOnSpine(&block);
  return llvm::all_of(callsOf(function.module).returns(function), [&](const Value *exit) {
    return dominatorsOf(function).dominates(&block, exit->block);
  });
}

const Edge *seldomEdgeOf(const Value &branch, const Loops &loops) {
  const auto isSeldom = [](const Edge &edge) {
    return llvm::any_of(edge.target->instructions, [](const Value *each) {
      return has(each->op, kTalks) || each->cause.isSunk ||
             (each->op == Op::CallDirect && each->function->isCold);
    });
  };
  if (branch.op != Op::Branch || llvm::count_if(branch.edges, isSeldom) != 1)
    return nullptr;
  const Edge *edge = llvm::find_if(branch.edges, isSeldom);
  // The test of a loop is no choice.
  const Loop *loop = loops.headedBy(branch.block);
  const auto stays = [&](const Edge &each) { return loop->contains(each.target); };
  return !loop || llvm::all_of(branch.edges, stays) ? edge : nullptr;
}

llvm::BitVector findSeldomBlocks(const Function &function) {
  llvm::BitVector seldom(function.blockCount());
  const Dominators &dominators = dominatorsOf(function);
  for (const Block *block : dominators.preorder().drop_front()) {
    const llvm::ArrayRef<Arrival> arrivals = flowOf(function).arrivals(block);
    const bool startsSeldom =
        arrivals.size() == 1 && arrivals.front().edge &&
        seldomEdgeOf(*arrivals.front().by, loopsOf(function)) == arrivals.front().edge;
    // A loop runs often wherever it is.
    seldom[block->id] = !loopsOf(function).headedBy(block) &&
                        (startsSeldom || seldom[dominators.parent(block)->id]);
  }
  return seldom;
}

} // namespace rock::rir
