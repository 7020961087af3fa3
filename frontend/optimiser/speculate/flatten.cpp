#include "frontend/optimiser/speculate/flatten.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/simplify/clean_up.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

constexpr size_t kMostInstructions = 7;
constexpr size_t kMostSelects = 2;

bool isCheap(const Value &instruction) {
  const auto isInt = [](const Value *operand) { return operand->type.is(kWhole); };
  const Op op = instruction.op;
  const std::optional<Op> twin = record(op).twin;
  if (op == Op::Equal)
    return llvm::all_of(instruction.operands, isInt);
  if (!twin || record(op).operands[0].tags != kWhole || record(op).arity() != 2)
    return op == Op::Check || op == Op::IntIsBelow || op == Op::IntWithBit;
  if (twin == Op::Multiply)
    return instruction.operands[0]->isConstant() || instruction.operands[1]->isConstant();
  // A divisor that is not constant may be zero in the arm that is not taken.
  const bool divides = twin == Op::Divide || op == Op::IntRemainder;
  return !divides || std::has_single_bit(
                         static_cast<uint64_t>(instruction.operands[1]->intValue().value_or(0)));
}

/// Only a check can keep the index of such a load in range: version-loops trusts no branch for it.
bool isPlainLoad(const Value &instruction) {
  return (instruction.op == Op::ListLoad || instruction.op == Op::TextLoad) &&
         !instruction.sideExit && !instruction.type.mayBe(kHeap);
}

/// A run of such branches is an interpreter's dispatch, of which LLVM can make a switch.
bool testsCharacter(const Value &branch) {
  const Value &test = *branch.operands.front();
  return test.op == Op::Equal && test.operands[1]->isConstant() &&
         test.operands[1]->type.is(Tag::Char);
}

/// One side of a branch: instructions that can run early, and where it goes after them.
struct Arm {
  llvm::SmallVector<Value *> instructions;
  Edge edge;
};

Arm armOf(const Value &branch, const Edge &edge, const ControlFlow &flow) {
  const Block &block = *edge.target;
  const auto body = llvm::ArrayRef(block.instructions).drop_back();
  const bool hasCheck =
      llvm::any_of(body, [](const Value *instruction) { return instruction->op == Op::Check; });
  const auto canRunEarly = [&](const Value *instruction) {
    if (isPlainLoad(*instruction))
      return !hasCheck;
    return isCheap(*instruction) &&
           (!instruction->sideExit || instruction->sideExit == branch.exitInForce);
  };
  if (flow.arrivals(&block).size() != 1 || block.terminator()->op != Op::Jump ||
      !llvm::all_of(body, canRunEarly))
    return {{}, edge};
  return {llvm::SmallVector<Value *>(body), block.edges().front()};
}

bool isWorthFlattening(const Arm &taken, const Arm &skipped) {
  if (taken.edge.target != skipped.edge.target ||
      taken.instructions.size() + skipped.instructions.size() > kMostInstructions)
    return false;
  size_t selects = 0;
  for (auto [left, right] : llvm::zip_equal(taken.edge.arguments, skipped.edge.arguments)) {
    if (left != right && (left->type.tags | right->type.tags).overlaps(kHeap))
      return false;
    selects += left != right ? 1 : 0;
  }
  const auto mayLeave = [](const Arm &arm) {
    return llvm::any_of(arm.instructions, [](const Value *value) { return value->sideExit; });
  };
  return selects <= kMostSelects && (mayLeave(taken) || mayLeave(skipped));
}

void flatten(Function &function, Value &branch, const Arm &taken, const Arm &skipped) {
  Builder builder = Builder::replacingTerminator(function, branch.block);
  const auto select = [&](Value *ifTaken, Value *ifSkipped) {
    if (ifTaken == ifSkipped)
      return ifTaken;
    Value *chosen = builder.emit(Op::Select, {branch.operands.front(), ifTaken, ifSkipped});
    chosen->type = ifTaken->type.tags | ifSkipped->type.tags;
    return chosen;
  };

  Value *passes = builder.constant(Constant::ofBool(true));
  for (const Arm *arm : {&taken, &skipped})
    for (Value *instruction : arm->instructions) {
      // Unlike an overflow, an inexact division is to be expected in the arm that is not taken.
      if (instruction->op == Op::Check) {
        Value *&condition = instruction->operands.front();
        condition = arm == &taken ? select(condition, passes) : select(passes, condition);
      }
      builder.append(instruction);
    }

  llvm::SmallVector<Value *> arguments;
  for (auto [left, right] : llvm::zip_equal(taken.edge.arguments, skipped.edge.arguments))
    arguments.push_back(select(left, right));
  builder.jump(taken.edge.target, arguments);
}

} // namespace

bool flattenBranches(Function &function) {
  const ControlFlow &flow = flowOf(function);
  bool changed = false;
  for (const Block *block : flow.order()) {
    Value &branch = *block->terminator();
    if (branch.op != Op::Branch || !branch.exitInForce || testsCharacter(branch))
      continue;
    const Arm taken = armOf(branch, branch.edges[0], flow);
    const Arm skipped = armOf(branch, branch.edges[1], flow);
    if (isWorthFlattening(taken, skipped)) {
      flatten(function, branch, taken, skipped);
      changed = true;
    }
  }
  if (changed) {
    // The arms still list the instructions that have moved.
    forgetAnalyses(function);
    removeUnreachableBlocks(function);
  }
  return changed;
}

} // namespace rock::rir
