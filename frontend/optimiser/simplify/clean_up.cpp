#include "frontend/optimiser/simplify/simplify.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/builder.h"
#include "frontend/rir/semantics.h"

#include "llvm/ADT/BitVector.h"

namespace rock::rir {
namespace {

Value *unnarrowed(Value *value) {
  for (value = resolved(value); value->op == Op::Narrow;)
    value = resolved(value->operands.front());
  return value;
}

/// The only value other than itself that a parameter receives, or null. It may also get narrowings
/// of that.
Value *soleArgument(Value *parameter, size_t index, llvm::ArrayRef<Arrival> arrivals) {
  Value *sole = nullptr;
  for (const Arrival &arrival : arrivals) {
    Value *argument = resolved(arrival.edge->arguments[index]);
    if (unnarrowed(argument) == parameter)
      continue;
    if (!sole || unnarrowed(sole) == argument)
      sole = argument;
    else if (!isSameValue(argument, sole) && unnarrowed(argument) != sole)
      return nullptr;
  }
  return sole;
}

/// An earlier parameter of the block that always gets the same argument as this one, or null.
Value *earlierTwin(const Block &block, size_t index, llvm::ArrayRef<Arrival> arrivals) {
  constexpr size_t kMostCompared = 16;
  for (size_t other = 0; other < std::min(index, kMostCompared); ++other)
    if (llvm::all_of(arrivals, [&](const Arrival &arrival) {
          return resolved(arrival.edge->arguments[other]) ==
                 resolved(arrival.edge->arguments[index]);
        }))
      return block.parameters[other];
  return nullptr;
}

void replaceTrivialParameters(const ControlFlow &flow) {
  for (bool changed = true; changed;) {
    changed = false;
    for (Block *block : flow.order().drop_front())
      for (auto [index, parameter] : llvm::enumerate(block->parameters))
        if (!parameter->replacement) {
          parameter->replacement = soleArgument(parameter, index, flow.arrivals(block));
          if (!parameter->replacement)
            if (Value *twin = earlierTwin(*block, index, flow.arrivals(block))) {
              // Both types are true, and the users of this one may rely on its own.
              twin->type = twin->type.narrowedTo(parameter->type.tags);
              parameter->replacement = twin;
            }
          changed |= parameter->replacement != nullptr;
        }
  }
}

llvm::BitVector findNeededValues(const Function &function, const ControlFlow &flow) {
  llvm::BitVector needed(function.valueCount());
  std::vector<unsigned> parameterIndex(function.valueCount());
  llvm::SmallVector<const Value *> pending;
  const auto need = [&](const Value *value) {
    if (!needed.test(value->id))
      pending.push_back(value);
    needed.set(value->id);
  };
  for (const Block *block : function.blocks) {
    for (auto [index, parameter] : llvm::enumerate(block->parameters))
      parameterIndex[parameter->id] = index;
    for (const Value *instruction : block->instructions)
      if (!isRemovable(*instruction, function.module.edition))
        need(instruction);
  }
  while (!pending.empty()) {
    const Value *value = pending.pop_back_val();
    llvm::for_each(value->operands, need);
    llvm::for_each(value->guards, need);
    if (value->op == Op::Parameter)
      for (const Arrival &arrival : flow.arrivals(value->block))
        need(arrival.edge->arguments[parameterIndex[value->id]]);
  }
  return needed;
}

void removeUnusedValues(Function &function, const ControlFlow &flow) {
  const llvm::BitVector needed = findNeededValues(function, flow);
  const auto isUnused = [&](const Value *value) { return !needed.test(value->id); };
  for (Block *block : function.blocks) {
    llvm::erase_if(block->instructions, isUnused);
    if (block == function.entry() || llvm::none_of(block->parameters, isUnused))
      continue;
    for (const Arrival &arrival : flow.arrivals(block))
      for (auto [parameter, argument] : llvm::zip(block->parameters, arrival.edge->arguments))
        if (isUnused(parameter))
          argument = nullptr;
    for (const Arrival &arrival : flow.arrivals(block))
      llvm::erase(arrival.edge->arguments, nullptr);
    llvm::erase_if(block->parameters, isUnused);
  }
}

/// A block with one way in has no parameters by now.
void joinStraightBlocks(Function &function, const ControlFlow &flow) {
  for (Block *block : function.blocks)
    while (!block->instructions.empty() && block->terminator()->op == Op::Jump) {
      Block *next = block->edges().front().target;
      if (flow.arrivals(next).size() != 1 || next->heat != block->heat)
        break;
      block->instructions.pop_back();
      for (Value *instruction : std::exchange(next->instructions, {})) {
        instruction->block = block;
        block->instructions.push_back(instruction);
      }
    }
  llvm::erase_if(function.blocks, [](const Block *block) { return block->instructions.empty(); });
}

/// Everything that cleaning up can lower.
size_t bulkOf(const Function &function) {
  size_t bulk = function.size();
  for (const Block *block : function.blocks)
    bulk += block->parameters.size();
  return bulk;
}

} // namespace

bool removeUnreachableBlocks(Function &function) {
  const llvm::ArrayRef<Block *> order = flowOf(function).order();
  if (llvm::equal(order, function.blocks))
    return false;
  // The graph of what is left is as it was, but its values may have lost users.
  const bool losesBlocks = order.size() != function.blocks.size();
  function.blocks = order;
  if (losesBlocks)
    forgetAnalyses(function);
  return true;
}

bool cleanUp(Function &function) {
  const bool isReordered = removeUnreachableBlocks(function);
  const ControlFlow &flow = flowOf(function);
  const size_t bulk = bulkOf(function);
  replaceTrivialParameters(flow);
  function.applyReplacements();
  removeUnusedValues(function, flow);
  joinStraightBlocks(function, flow);
  if (bulkOf(function) == bulk)
    return isReordered;
  forgetAnalyses(function);
  removeUnreachableBlocks(function);
  return true;
}

} // namespace rock::rir
