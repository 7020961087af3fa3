#include "frontend/passes/cache_globals.h"

#include "frontend/rir/builder.h"
#include "frontend/rir/loops.h"

#include "llvm/ADT/MapVector.h"

namespace rock::rir {
namespace {

bool accessesGlobal(const Value &instruction) {
  return instruction.variable && instruction.variable->storage == Storage::Global;
}

struct Cache {
  Variable *local = nullptr;
  bool isStored = false;
};

using Caches = llvm::MapVector<Variable *, Cache>;

Caches chooseCaches(Module &module, Function &function, const CallGraph &calls) {
  llvm::SparseBitVector<> touchedByCallees;
  function.forEachInstruction([&](const Value &instruction) {
    if (isCall(instruction))
      touchedByCallees |= calls.effects(instruction).touched;
  });
  const Loops loops(function, ControlFlow(function));
  Caches caches;
  function.forEachInstruction([&](const Value &access) {
    Variable *global = access.variable;
    if (accessesGlobal(access) && (function.isTopLevel || loops.around(access.block)) &&
        !touchedByCallees.test(global->index) && !caches.contains(global))
      caches[global].local =
          module.addVariable(global->name, Storage::Local, &function, global->location);
  });
  return caches;
}

} // namespace

void localiseGlobals(Module &module) {
  std::vector<Function *> user(module.variables.size());
  std::vector<bool> isShared(module.variables.size());
  for (const auto &function : module.functions)
    function->forEachInstruction([&](const Value &access) {
      if (!accessesGlobal(access))
        return;
      const Function *earlier = std::exchange(user[access.variable->index], function.get());
      if (!function->isTopLevel || (earlier && earlier != function.get()))
        isShared[access.variable->index] = true;
    });
  for (Variable &variable : module.variables)
    if (user[variable.index] && !isShared[variable.index]) {
      variable.storage = Storage::Local;
      variable.owner = user[variable.index];
    }
}

void cacheGlobals(Module &module, Function &function, const CallGraph &calls) {
  Caches caches = chooseCaches(module, function, calls);
  if (caches.empty())
    return;
  function.forEachInstruction([&](Value &access) {
    if (auto *const entry = caches.find(access.variable); entry != caches.end()) {
      access.variable = entry->second.local;
      entry->second.isStored |= access.op == Op::Store;
    }
  });

  // Only a return needs the globals to be right: after `exit` or an error nothing reads them.
  for (Block *block : function.blocks) {
    if (block->terminator()->op != Op::Return)
      continue;
    Value *exit = block->terminator();
    block->instructions.pop_back();
    Builder builder(function, block);
    builder.setLocation(exit->location);
    for (const auto &[global, cache] : caches)
      if (cache.isStored)
        builder.store(global, builder.load(cache.local));
    builder.append(exit);
  }

  const std::vector<Value *> body = std::exchange(function.entry()->instructions, {});
  Builder builder(function);
  builder.setLocation(function.location);
  for (const auto &[global, cache] : caches)
    builder.store(cache.local, builder.load(global));
  llvm::append_range(function.entry()->instructions, body);
}

} // namespace rock::rir
