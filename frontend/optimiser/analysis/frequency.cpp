#include "frontend/optimiser/analysis/frequency.h"

#include "frontend/optimiser/analysis/analyses.h"

namespace rock::rir {
namespace {

bool runsAtOnce(const Block &arm, const Loops &loops, InstructionTest test) {
  constexpr unsigned kMostBlocks = 6;
  const Block *block = &arm;
  for (unsigned step = 0; step < kMostBlocks && loops.dominates(&arm, block); ++step) {
    if (llvm::any_of(llvm::make_pointee_range(block->instructions), test))
      return true;
    const Value &last = *block->terminator();
    if (last.edges.empty() || (isChoice(last, loops) && !testsType(*last.operands[0])))
      break;
    const Loop *loop = loops.headedBy(block);
    block = last.edges[loop && !loop->contains(last.edges[0].target) ? 1 : 0].target;
  }
  return false;
}

} // namespace

bool isOnSpine(const Block &block) {
  const Function &function = *block.function;
  if (const Loop *loop = loopsOf(function).around(&block))
    return loop->isOnSpine(&block);
  return llvm::all_of(callsOf(function.module).returns(function), [&](const Value *exit) {
    return dominatorsOf(function).dominates(&block, exit->block);
  });
}

bool talksAtOnce(const Block &arm, const Loops &loops) {
  return runsAtOnce(arm, loops, [](const Value &each) { return has(each.op, kTalks); });
}

bool isChoice(const Value &terminator, const Loops &loops) {
  const Loop *loop = loops.headedBy(terminator.block);
  const auto stays = [&](const Edge &edge) { return loop->contains(edge.target); };
  return terminator.op == Op::Branch && (!loop || llvm::all_of(terminator.edges, stays));
}

const Edge *seldomEdgeOf(const Value &branch, const Loops &loops) {
  const auto isSign = [](const Value &each) {
    return has(each.op, kTalks) || each.cause.isSunk ||
           (each.op == Op::CallDirect && each.function->isCold);
  };
  const auto isSeldom = [&](const Edge &edge) { return runsAtOnce(*edge.target, loops, isSign); };
  if (!isChoice(branch, loops) || testsType(*branch.operands.front()) ||
      llvm::count_if(branch.edges, isSeldom) != 1)
    return nullptr;
  return llvm::find_if(branch.edges, isSeldom);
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
