#include "frontend/optimiser/loops/loop_copier.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/variables/promote.h"

namespace rock::rir {

void LoopCopier::prepare(const Loop &loop) {
  const Uses &uses = usesOf(function_);
  loops_.push_back(&loop);
  // A pass may move the arguments of an edge to the block that it leads to.
  const auto isOutside = [&](const Value *user) {
    return !loop.contains(user->block) || llvm::any_of(user->edges, [&](const Edge &edge) {
      return !loop.contains(edge.target) && !edge.arguments.empty();
    });
  };
  for (const Block *block : loop.blocks())
    for (const Value *value : llvm::concat<Value *const>(block->parameters, block->instructions))
      if (llvm::any_of(uses.of(*value), isOutside))
        outlets_[value] = {function_.module.addVariable(value->name, Storage::Local, &function_),
                           &loop};
}

void LoopCopier::publish(Builder &builder, const Value &original, Value *value) {
  if (const auto outlet = outlets_.find(&original); outlet != outlets_.end())
    builder.store(outlet->second.local, value);
}

/// A side exit has no arguments, so each copy needs one of its own that can pass them.
Block *LoopCopier::exitTo(Block *target, llvm::DenseMap<const Block *, Block *> &exits) {
  Block *&exit = exits[target];
  if (!exit) {
    exitTargets_.insert(target);
    Builder builder(function_, exit = function_.addBlock("exit", Heat::Fallback));
    builder.setLocation(target->instructions.front()->location);
    builder.jump(target);
  }
  return exit;
}

void LoopCopier::copy(const Loop &loop, LoopCopy &copy, Rewrite rewrite) {
  for (const Block *block : loop.blocks()) {
    Block *twin = copy.blocks[block] = function_.addBlock(block->name, Heat::Hot);
    for (const Value *parameter : block->parameters)
      copy.values[parameter] = function_.addParameter(twin, parameter->name);
  }
  llvm::DenseMap<const Block *, Block *> exits;
  for (const Block *block : loop.blocks()) {
    Builder builder(function_, copy.blocks[block]);
    for (Value *parameter : block->parameters)
      publish(builder, *parameter, copy.of(parameter));
    for (Value *original : block->instructions) {
      builder.setLocation(original->location);
      if (!copy.values.contains(original)) {
        Value *twin = copy.values[original] = function_.copyValue(*original);
        twin->forEachUse([&](Value *&use) { use = copy.of(use); });
        for (Edge &edge : twin->edges)
          if (loop.contains(edge.target))
            edge.target = copy.blocks[edge.target];
        if (twin->sideExit)
          twin->sideExit = exitTo(twin->sideExit, exits);
        if (rewrite)
          rewrite(builder, *original, twin);
        else
          builder.append(twin);
      }
      publish(builder, *original, copy.of(original));
    }
  }
  for (const Block *block : loop.blocks()) {
    Value &terminator = *copy.of(block->terminator());
    terminator.exitInForce = exits.lookup(terminator.exitInForce);
  }
}

void LoopCopier::connectOriginal(const Loop &loop) {
  llvm::DenseMap<const Block *, Block *> exits;
  for (Block *block : loop.blocks()) {
    Builder builder(function_, block);
    const std::vector<Value *> instructions = std::exchange(block->instructions, {});
    for (Value *parameter : block->parameters)
      publish(builder, *parameter, parameter);
    for (Value *instruction : instructions) {
      instruction->exitInForce = nullptr;
      if (instruction->sideExit)
        instruction->sideExit = exitTo(instruction->sideExit, exits);
      publish(builder, *instruction, builder.append(instruction));
    }
  }
}

void LoopCopier::finish() {
  for (const Loop *loop : loops_)
    connectOriginal(*loop);
  for (Block *block : std::vector(function_.blocks)) {
    Builder builder(function_, block);
    llvm::DenseMap<const Block *, Block *> exits;
    for (Value *instruction : std::exchange(block->instructions, {})) {
      // The way out of a loop can share a side exit with the loop.
      if (exitTargets_.contains(instruction->sideExit))
        instruction->sideExit = exitTo(instruction->sideExit, exits);
      instruction->forEachUse([&](Value *&use) {
        const auto outlet = outlets_.find(use);
        if (outlet != outlets_.end() && !outlet->second.loop->contains(block))
          use = builder.load(outlet->second.local);
      });
      builder.append(instruction);
    }
  }
  forgetAnalyses(function_);
  promoteLocals(function_);
}

} // namespace rock::rir
