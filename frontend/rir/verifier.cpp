#include "frontend/rir/verifier.h"

#include "frontend/rir/control_flow.h"
#include "frontend/rir/printer.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace rock::rir {
namespace {

/// It works out its own analyses, so that a stale one cannot hide a fault.
class FunctionVerifier {
public:
  FunctionVerifier(const Function &function, Checks checks)
      : function_(function), module_(function.module), checks_(checks),
        defined_(function.valueCount()) {}

  std::optional<Problem> run() {
    checkSignature();
    for (const Block *block : function_.blocks)
      checkLayout(*block);
    if (problem_)
      return problem_;
    const ControlFlow flow(function_);
    const Dominators dominators(function_, flow);
    const llvm::DenseSet<const Block *> listed(function_.blocks.begin(), function_.blocks.end());
    require(flow.arrivals(function_.entry()).empty(), *function_.entry(), "an edge leads to it");
    for (const Block *block : flow.order()) {
      require(listed.contains(block), *block, "it is not in the function");
      checkUses(*block, dominators);
      if (module_.stage == Stage::Generic)
        checkLoopsAreNatural(*block, flow, dominators);
      if (checks_ == Checks::All)
        checkSideExits(*block);
    }
    if (!problem_ && checks_ == Checks::All && module_.stage == Stage::Counted)
      return verifyCounts(function_);
    return problem_;
  }

private:
  void require(bool holds, const Block &block, const llvm::Twine &complaint) {
    if (holds || problem_)
      return;
    const SourceLocation location =
        block.instructions.empty() ? function_.location : block.instructions.back()->location;
    problem_ = {location, ("in @" + function_.name + ", ^" + block.name + ": " + complaint).str()};
  }

  void require(bool holds, const Value &instruction, const llvm::Twine &complaint) {
    if (!holds && !problem_)
      problem_ = problemAt(function_, instruction, complaint);
  }

  void checkSignature() {
    const Block &entry = *function_.entry();
    require(!function_.takesScope || !entry.parameters.empty(), entry, "it lacks its scope");
    require(function_.isCalled || !function_.escapes, entry, "it escapes and is never called");
    if (&function_ == &module_.main())
      require(function_.isTopLevel && function_.isCalled, entry, "it must be the top level");
    require(!function_.isTopLevel || entry.parameters.empty(), entry,
            "the top level takes nothing");
  }

  /// What can be checked without the graph, which needs it to hold.
  void checkLayout(const Block &block) {
    require(block.isTerminated(), block, "it has no terminator");
    for (const Value *value : llvm::concat<Value *const>(block.parameters, block.instructions))
      require(value->block == &block, block, "a value is misplaced");
    for (const Value *instruction : block.instructions)
      if (!problem_) {
        checkShape(*instruction);
        checkImmediate(*instruction);
        checkOperandTypes(*instruction);
      }
  }

  void checkShape(const Value &instruction) {
    const Opcode &opcode = record(instruction.op);
    const size_t count = instruction.operands.size();
    require(has(instruction.op, kEndsBlock) == (&instruction == instruction.block->terminator()),
            instruction, "is in the wrong position");
    require(count == opcode.arity() || (count > opcode.arity() && !opcode.rest.tags.empty()),
            instruction, "has the wrong number of operands");
    require(instruction.edges.size() == opcode.edges, instruction, "has the wrong number of edges");
    for (const Edge &edge : instruction.edges)
      require(edge.arguments.size() == edge.target->parameters.size(), instruction,
              "passes the wrong number of arguments");
    require(!has(instruction.op, kCounts) || module_.stage == Stage::Counted, instruction,
            "comes before references are counted");
    require(!instruction.field || (count > 1 && (fieldKeyOf(instruction, module_.edition) ||
                                                 positionOf(instruction))),
            instruction, "names a field, which needs a constant key");
    require(!instruction.shape || instruction.op == Op::NewArray ||
                has(instruction.op, kGivesCopy) || instruction.op == Op::Get,
            instruction, "cannot have a shape");
    require((instruction.op != Op::HopeHolds && instruction.op != Op::HopeFails) ||
                instruction.operands.front()->intValue(),
            instruction, "needs a constant number");
    require(instruction.guards.empty() || has(instruction.op, kAssumes), instruction,
            "assumes nothing, and so cannot have a guard");
    require(opcode.exit != Exit::Always || instruction.sideExit, instruction, "has no side exit");
    if (!instruction.sideExit)
      return;
    require(opcode.exit != Exit::Never, instruction, "cannot have a side exit");
    require(module_.stage != Stage::Generic, instruction, "has a side exit before speculation");
    require(instruction.sideExit->parameters.empty(), instruction,
            "has a side exit with parameters");
  }

  void checkImmediate(const Value &instruction) {
    const Opcode &opcode = record(instruction.op);
    const size_t extra = instruction.operands.size() - opcode.arity();
    require((opcode.immediate == Immediate::Variable) == (instruction.variable != nullptr) &&
                (opcode.immediate == Immediate::Function) == (instruction.function != nullptr),
            instruction, "names the wrong kind of thing");
    if (instruction.function && instruction.function->isTopLevel)
      require(has(instruction.op, kCalls) && &function_ == &module_.main() &&
                  instruction.function != &function_,
              instruction, "names a stretch of the top level, which only the song can call");
    if (instruction.variable) {
      require(extra == (instruction.variable->storage == Storage::Captured ? 1 : 0), instruction,
              "needs a scope exactly for a captured variable");
    } else if (instruction.function && has(instruction.op, kCalls)) {
      require(extra == instruction.function->entry()->parameters.size(), instruction,
              "passes the wrong number of arguments");
      require(instruction.function->isCalled, instruction, "calls a function that has no body");
    } else if (instruction.function) {
      require(extra == (instruction.function->takesScope ? 1 : 0), instruction,
              "needs a scope exactly for a function that takes one");
    }
  }

  /// A type that inference has not just narrowed need only allow what the opcode takes.
  void checkOperandTypes(const Value &instruction) {
    for (auto [index, operand] : llvm::enumerate(instruction.operands)) {
      const Tags wanted = record(instruction.op).operand(index).tags;
      const Tags given = operand->type.tags;
      const bool fits = module_.hasFreshTypes ? given.within(wanted) : given.overlaps(wanted);
      if (!fits && !given.empty())
        require(false, instruction,
                "needs " + spelling(wanted) + " as operand " + llvm::Twine(index + 1) + ", not " +
                    spelling(given));
    }
  }

  void checkUses(const Block &block, const Dominators &dominators) {
    for (const Value *parameter : block.parameters)
      define(*parameter);
    for (Value *instruction : block.instructions) {
      instruction->forEachUse([&](const Value *use) {
        const bool isAvailable =
            use->isConstant() || (use->id < defined_.size() && defined_[use->id] == use &&
                                  dominators.dominates(*use, *instruction));
        require(isAvailable, *instruction, "is not dominated by its '" + spelling(use->op) + "'");
        require(hasResult(use->op), *instruction,
                "needs a value, which '" + spelling(use->op) + "' has not");
      });
      define(*instruction);
    }
  }

  void define(const Value &value) {
    require(!defined_[value.id], *value.block, "a value is misplaced");
    defined_[value.id] = &value;
  }

  void checkLoopsAreNatural(const Block &block, const ControlFlow &flow,
                            const Dominators &dominators) {
    for (const Arrival &arrival : flow.arrivals(&block))
      require(flow.position(arrival.from) < flow.position(&block) ||
                  dominators.dominates(&block, arrival.from),
              block, "a loop has two ways in before speculation");
  }

  /// A side exit redoes the work since it came into force, so it is out of date after an effect.
  void checkSideExits(const Block &block) {
    llvm::DenseSet<const Block *> used;
    llvm::DenseSet<const Block *> outdated;
    for (const Value *instruction : block.instructions) {
      if (instruction->sideExit) {
        require(!outdated.contains(instruction->sideExit), *instruction,
                "has a side exit that would repeat an effect");
        used.insert(instruction->sideExit);
      }
      if (has(instruction->op, kAnyEffect & ~kUnseenEffect))
        outdated = used;
    }
  }

  const Function &function_;
  const Module &module_;
  Checks checks_;
  std::vector<const Value *> defined_;
  std::optional<Problem> problem_;
};

} // namespace

Problem problemAt(const Function &function, const Value &value, const llvm::Twine &complaint) {
  return {value.location, ("in @" + function.name + ", ^" + value.block->name + ": '" +
                           spelling(value.op) + "' " + complaint)
                              .str()};
}

std::optional<Problem> verify(const Module &module, Checks checks) {
  for (const auto &function : module.functions)
    if (std::optional<Problem> problem = FunctionVerifier(*function, checks).run())
      return problem;
  return std::nullopt;
}

} // namespace rock::rir
