#include "frontend/rir/verifier.h"

#include "frontend/rir/control_flow.h"

#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

class FunctionVerifier {
public:
  explicit FunctionVerifier(const Function &function)
      : function_(function), defined_(function.valueCount()) {}

  /// The first broken rule, or nothing.
  std::string run() {
    for (const Block *block : function_.blocks)
      require(block->isTerminated(), *block, "it has no terminator");
    if (!problem_.empty())
      return problem_;

    const ControlFlow flow(function_);
    const Dominators dominators(function_, flow);
    require(flow.arrivals(function_.entry()).empty(), *function_.entry(), "an edge leads to it");
    for (const Block *block : flow.order())
      checkBlock(*block, dominators);
    return problem_;
  }

private:
  void require(bool holds, const Block &block, const llvm::Twine &complaint) {
    if (!holds && problem_.empty())
      problem_ = ("in @" + function_.name + ", ^" + block.name + ": " + complaint).str();
  }

  void require(bool holds, const Value &instruction, const llvm::Twine &complaint) {
    require(holds, *instruction.block, "'" + spelling(instruction.op) + "' " + complaint);
  }

  void checkBlock(const Block &block, const Dominators &dominators) {
    for (const Value *parameter : block.parameters)
      define(*parameter, block);
    for (Value *instruction : block.instructions) {
      instruction->forEachUse([&](const Value *use) {
        const bool isAvailable =
            use->isConstant() || (use->id < defined_.size() && defined_[use->id] == use &&
                                  dominators.dominates(use->block, &block));
        require(isAvailable, block, "a use is not dominated by its '" + spelling(use->op) + "'");
        require(!has(use->op, kVoid), block, "a use of '" + spelling(use->op) + "' has no value");
      });
      define(*instruction, block);
      if (problem_.empty())
        checkShape(*instruction);
    }
  }

  void define(const Value &value, const Block &block) {
    require(value.block == &block && !defined_[value.id], block, "a value is misplaced");
    defined_[value.id] = &value;
  }

  void checkShape(const Value &instruction) {
    const Op op = instruction.op;
    require(has(op, kEndsBlock) == (&instruction == instruction.block->terminator()), instruction,
            "is in the wrong position");
    const size_t edgeCount = op == Op::Branch ? 2 : static_cast<size_t>(op == Op::Jump);
    require(instruction.edges.size() == edgeCount, instruction, "has the wrong number of edges");
    for (const Edge &edge : instruction.edges)
      require(edge.arguments.size() == edge.target->parameters.size(), instruction,
              "passes the wrong number of arguments");
    require(op != Op::Check || instruction.sideExit, instruction, "has no side exit");
    require(!instruction.sideExit || instruction.sideExit->parameters.empty(), instruction,
            "has a side exit with parameters");

    if (op == Op::Branch || op == Op::Check || op == Op::Not || op == Op::Select) {
      const Type &condition = instruction.operands.front()->type;
      require(condition.mayBe(Tag::Bool) || condition.tags.empty(), instruction, "needs a Bool");
    } else if (op == Op::Load || op == Op::Store) {
      const bool hasScope = instruction.operands.size() == (op == Op::Load ? 1 : 2);
      require(hasScope == (instruction.variable->storage == Storage::Captured), instruction,
              "needs a scope exactly for a captured variable");
    } else if (op == Op::CallDirect) {
      require(instruction.operands.size() == instruction.function->entry()->parameters.size(),
              instruction, "passes the wrong number of arguments");
    } else if (op == Op::Closure) {
      require(instruction.operands.empty() != instruction.function->takesScope, instruction,
              "needs a scope exactly for a function that takes one");
    }
  }

  const Function &function_;
  std::vector<const Value *> defined_;
  std::string problem_;
};

} // namespace

llvm::Error verify(const Module &module) {
  for (const auto &function : module.functions)
    if (const std::string problem = FunctionVerifier(*function).run(); !problem.empty())
      return llvm::createStringError("invalid RIR " + problem);
  return llvm::Error::success();
}

} // namespace rock::rir
