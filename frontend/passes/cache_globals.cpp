#include "frontend/passes/cache_globals.h"

#include "frontend/passes/budgets.h"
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

Caches chooseCaches(Module &module, Function &function, const CallGraph &calls,
                    llvm::ArrayRef<Function *> soleUsers) {
  llvm::SparseBitVector<> touchedByCallees;
  function.forEachInstruction([&](const Value &instruction) {
    if (isCall(instruction))
      touchedByCallees |= calls.effects(instruction).touched;
  });
  const Loops loops(function, ControlFlow(function));
  Caches caches;
  function.forEachInstruction([&](const Value &access) {
    Variable *global = access.variable;
    if (accessesGlobal(access) &&
        (function.isTopLevel || loops.around(access.block) || soleUsers[global->index]) &&
        !touchedByCallees.test(global->index) && !caches.contains(global))
      caches[global].local =
          module.addVariable(global->name, Storage::Local, &function, global->location);
  });
  return caches;
}

/// For each global, the only function that uses it, or null.
std::vector<Function *> findSoleUsers(const Module &module) {
  std::vector<Function *> users(module.variables.size());
  std::vector<bool> isUsed(module.variables.size());
  for (const auto &function : module.functions)
    function->forEachInstruction([&](const Value &access) {
      if (!accessesGlobal(access))
        return;
      const unsigned index = access.variable->index;
      users[index] = !isUsed[index] || users[index] == function.get() ? function.get() : nullptr;
      isUsed[index] = true;
    });
  return users;
}

void redirectToCaches(Function &function, Caches caches) {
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

} // namespace

void localiseGlobals(Module &module) {
  for (auto [variable, user] : llvm::zip(module.variables, findSoleUsers(module)))
    if (user && user->isTopLevel) {
      variable.storage = Storage::Local;
      variable.owner = user;
    }
}

void cacheGlobals(Module &module, const CallGraph &calls) {
  const std::vector<Function *> soleUsers = findSoleUsers(module);
  for (Function *function : calls.calleesFirst())
    if (function->size() <= budgets::kOptimisedFunction)
      redirectToCaches(*function, chooseCaches(module, *function, calls, soleUsers));
}

} // namespace rock::rir
