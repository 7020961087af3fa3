// If-conversion for arms that hold checks, which LLVM would have to leave behind their branch.
//
// Both arms of a short `if` on whole numbers are computed and the result selected, as a C compiler
// would. A sum may then overflow in an arm that is not taken, which is slow but harmless.

#include "frontend/optimiser/analysis/motion.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/simplify/simplify.h"

namespace rock::rir {
namespace {

constexpr size_t kMostInstructions = 7;
constexpr size_t kMostSelects = 2;

bool isCheap(const Value &instruction) {
  const llvm::ArrayRef<Value *> operands = instruction.operands;
  switch (instruction.op) {
  case Op::IntAdd:
  case Op::IntSubtract:
  case Op::IntIsBelow:
  case Op::IntWithBit:
  case Op::Check:
    return true;
  case Op::Equal:
    return operands[0]->type.is(kWhole) && operands[1]->type.is(kWhole);
  case Op::IntMultiply:
    return operands[0]->isConstant() || operands[1]->isConstant();
  case Op::IntDivideDown:
  case Op::IntDivideUp:
  case Op::IntRemainder:
  case Op::IntIsMultiple:
    return std::has_single_bit(static_cast<uint64_t>(operands[1]->intValue().value_or(0)));
  case Op::ListLoad:
  case Op::TextLoad:
    return !instruction.sideExit && !instruction.type.mayBe(kHeap);
  default:
    return false;
  }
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
  // A check passes in the arm that is not taken, and so vouches for nothing there.
  const auto isAtHand = [&](const Value &use) {
    return use.op != Op::Check || use.block != &block;
  };
  const auto canRunEarly = [&](const Value *instruction) {
    return isCheap(*instruction) && mayMove(*instruction, isAtHand) &&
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

void merge(Function &function, Value &branch, const Arm &taken, const Arm &skipped) {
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

bool flatten(Function &function) {
  const ControlFlow &flow = flowOf(function);
  bool changed = false;
  for (const Block *block : flow.order()) {
    Value &branch = *block->terminator();
    if (branch.op != Op::Branch || !branch.exitInForce || testsCharacter(branch))
      continue;
    const Arm taken = armOf(branch, branch.edges[0], flow);
    const Arm skipped = armOf(branch, branch.edges[1], flow);
    if (isWorthFlattening(taken, skipped)) {
      merge(function, branch, taken, skipped);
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
