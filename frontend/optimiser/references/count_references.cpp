// Adds Retain and Release so that each value gives up its reference at its last use, and hands it
// on if that use consumes one. In an optimised song, values are borrowed where that is safe.

#include "frontend/optimiser/analysis/lifetimes.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/references/borrows.h"
#include "frontend/optimiser/simplify/simplify.h"
#include "frontend/rir/liveness.h"

namespace rock::rir {
namespace {

/// A set of owned values, by id.
using LiveSet = llvm::SparseBitVector<>;

class ReferenceCounter {
public:
  explicit ReferenceCounter(Function &function)
      : function_(function), flow_(flowOf(function)),
        borrows_(function.module.isOptimised ? findBorrows(function) : Borrows()),
        liveIn_(function.blockCount()), values_(function.valueCount()) {}

  void run() {
    for (const Block *block : flow_.order())
      for (Value *parameter : block->parameters)
        parameter->isBorrowed = borrows_.contains(parameter);
    for (const Block *block : flow_.order())
      for (Value *instruction : block->instructions)
        instruction->forEachUse([&](Value *use) { markLive(ownerOf(use), block); });
    for (Block *block : flow_.order())
      rewrite(*block);
  }

private:
  bool isBorrowed(Value *value) const {
    return isStatic(*sourceOf(value)) || borrows_.contains(sourceOf(value));
  }

  /// The value whose reference keeps `value` alive, or null if it needs none of this function's.
  Value *ownerOf(Value *value) const {
    if (!value->type.mayBe(kHeap))
      return nullptr;
    return isBorrowed(value) ? borrows_.lookup(sourceOf(value)) : sourceOf(value);
  }

  void markLive(Value *owner, const Block *usingBlock) {
    if (!owner)
      return;
    values_[owner->id] = owner;
    markLiveIn(flow_, *owner, usingBlock,
               [&](const Block &block) { return liveIn_[block.id].test_and_set(owner->id); });
  }

  Value *count(Op op, Value *value, const Value &at) {
    Value *instruction = function_.makeValue(op);
    instruction->operands = {value};
    instruction->location = at.location;
    return instruction;
  }

  /// The instructions that go with one step of the program.
  struct Counts {
    llvm::SmallVector<Value *, 2> before;
    llvm::SmallVector<Value *, 2> after;
  };

  /// Works backwards, so that `live_` holds what is needed after the current instruction.
  void rewrite(Block &block) {
    live_.clear();
    std::vector<Value *> reversed;
    for (Value *instruction : llvm::reverse(block.instructions)) {
      Counts counts;
      if (!instruction->edges.empty())
        countEdges(*instruction, counts);
      countResult(*instruction, counts);
      if (instruction->sideExit)
        keepForSideExit(*instruction, counts);
      countOperands(*instruction, counts);
      if (instruction->sideExit)
        countSideExit(*instruction);
      // A return has retained what it needs by now, and after an exit nothing matters.
      if (instruction->op == Op::Return)
        counts.before.append(counts.after);
      if (!has(instruction->op, kEndsBlock))
        llvm::append_range(reversed, llvm::reverse(counts.after));
      reversed.push_back(instruction);
      llvm::append_range(reversed, llvm::reverse(counts.before));
    }
    for (Value *parameter : block.parameters)
      if (ownerOf(parameter) == parameter && !live_.test(parameter->id))
        reversed.push_back(count(Op::Release, parameter, *block.instructions.front()));
    block.instructions.assign(reversed.rbegin(), reversed.rend());
    for (Value *instruction : block.instructions)
      instruction->block = &block;
  }

  void countResult(Value &instruction, Counts &counts) {
    if (!hasResult(instruction.op) || ownerOf(&instruction) != &instruction)
      return;
    const bool isUsed = live_.test(instruction.id);
    live_.reset(instruction.id);
    if (has(instruction.op, kGivesBorrowed) == isUsed)
      counts.after.push_back(count(isUsed ? Op::Retain : Op::Release, &instruction, instruction));
  }

  void countOperands(Value &instruction, Counts &counts) {
    const auto isConsumed = [&](unsigned index) {
      return instruction.consumes(index) && sourceOf(&instruction) == &instruction;
    };
    for (auto [index, operand] : llvm::enumerate(instruction.operands))
      if (Value *owner = ownerOf(operand);
          owner && !isConsumed(index) && live_.test_and_set(owner->id))
        counts.after.push_back(
            count(Op::Release, isBorrowed(operand) ? owner : operand, instruction));
    for (auto [index, operand] : llvm::enumerate(instruction.operands)) {
      if (!isConsumed(index) || !operand->type.mayBe(kHeap))
        continue;
      const bool isLastUse = !isBorrowed(operand) && live_.test_and_set(sourceOf(operand)->id);
      // An alias that gets here has shown its operand to count no references.
      if (!isLastUse && !isAlias(instruction))
        counts.before.push_back(count(Op::Retain, operand, instruction));
    }
    // A container that is not needed again goes first, so that its item can change in place.
    for (Value *operand : instruction.operands)
      if (Value *owner = ownerOf(operand); owner && live_.test_and_set(owner->id))
        (isAlias(instruction) ? counts.after : counts.before)
            .push_back(count(Op::Release, owner, instruction));
  }

  void countEdges(Value &terminator, Counts &counts) {
    for (const Edge &edge : terminator.edges) {
      live_ |= liveIn_[edge.target->id];
      for (Value *argument : edge.arguments)
        if (const Value *owner = ownerOf(argument))
          live_.set(owner->id);
    }
    for (Edge &edge : terminator.edges) {
      const llvm::SmallVector<Value *, 2> needed = countsAlong(edge, terminator);
      if (terminator.op == Op::Jump)
        counts.before = needed;
      else
        insertAlong(edge, needed, terminator);
    }
  }

  void keepForSideExit(const Value &check, Counts &counts) {
    for (const unsigned id : liveIn_[check.sideExit->id])
      if (live_.test_and_set(id))
        counts.after.push_back(count(Op::Release, values_[id], check));
  }

  void countSideExit(Value &check) {
    Edge exit{check.sideExit, {}};
    insertAlong(exit, countsAlong(exit, check), check);
    check.sideExit = exit.target;
  }

  llvm::SmallVector<Value *, 2> countsAlong(const Edge &edge, const Value &at) {
    llvm::SmallVector<Value *, 2> counts;
    LiveSet spare = live_ - liveIn_[edge.target->id];
    for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments)) {
      if (parameter->isBorrowed)
        continue;
      if (const unsigned source = sourceOf(argument)->id; spare.test(source))
        spare.reset(source);
      else if (argument->type.mayBe(kHeap))
        counts.push_back(count(Op::Retain, argument, at));
    }
    for (const unsigned id : spare)
      counts.push_back(count(Op::Release, values_[id], at));
    return counts;
  }

  void insertAlong(Edge &edge, llvm::ArrayRef<Value *> counts, const Value &at) {
    if (counts.empty())
      return;
    Block *middle = function_.splitEdge(edge, std::min(at.block->heat, edge.target->heat));
    middle->terminator()->location = at.location;
    middle->instructions.insert(middle->instructions.begin(), counts.begin(), counts.end());
    for (Value *instruction : counts)
      instruction->block = middle;
  }

  Function &function_;
  const ControlFlow &flow_;
  const Borrows borrows_;
  std::vector<LiveSet> liveIn_;
  /// The owned values that have uses, by id.
  std::vector<Value *> values_;
  LiveSet live_;
};

/// Whether the hot calls of a function have no reference to hand over for a parameter.
bool getsOnlyBorrowed(const Function &function, size_t index) {
  bool isCalledOften = false;
  for (const Value *call : callsOf(function.module).directCalls(function)) {
    if (call->block->heat != Heat::Hot)
      continue;
    if (!has(bare(call->operands[index])->op, kGivesBorrowed))
      return false;
    isCalledOften = true;
  }
  return isCalledOften;
}

/// A function that keeps an argument would only have to count it again, unless its callers must.
void borrowArguments(const Module &module) {
  const llvm::DenseSet<const Value *> greedy = findGreedyParameters(module);
  for (const auto &function : module.functions)
    for (const auto [index, parameter] : llvm::enumerate(function->entry()->parameters)) {
      const auto keeps = [&](const Value *user) {
        return user->op == Op::Store
                   ? bare(user->operands.front()) == parameter
                   : storesItem(*user) && bare(user->operands.back()) == parameter;
      };
      parameter->isBorrowed = parameter->type.mayBe(kHeap) && !greedy.contains(parameter) &&
                              (llvm::none_of(usersThroughAliases(*parameter), keeps) ||
                               getsOnlyBorrowed(*function, index));
    }
}

} // namespace

bool countReferences(Module &module) {
  module.forEachInstruction([](Value &instruction) {
    instruction.guards.clear();
    // An alias shares the reference of its operand, so its type must not suggest one of its own.
    if (isAlias(instruction) && !instruction.operands.front()->type.mayBe(kHeap))
      instruction.type = instruction.type.narrowedTo(kAnything - kHeap);
  });
  if (module.isOptimised)
    borrowArguments(module);
  for (const auto &function : module.functions) {
    removeUnreachableBlocks(*function);
    ReferenceCounter(*function).run();
    forgetAnalyses(*function);
    removeUnreachableBlocks(*function);
  }
  module.stage = Stage::Counted;
  return true;
}

} // namespace rock::rir
