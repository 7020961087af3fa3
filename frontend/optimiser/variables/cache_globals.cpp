#include "frontend/optimiser/variables/cache_globals.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/rir/builder.h"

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
  Effects callees;
  llvm::SparseBitVector<> storedHere;
  function.forEachInstruction([&](const Value &instruction) {
    if (has(instruction.op, kCalls))
      callees.include(calls.effects(instruction));
    else if (has(instruction.op, kWritesVariable))
      storedHere.set(instruction.variable->index);
  });
  // Callees may go on reading one that stays as it is.
  const llvm::SparseBitVector<> shared = callees.stored | (callees.touched & storedHere);
  const Loops &loops = loopsOf(function);
  Caches caches;
  function.forEachInstruction([&](const Value &access) {
    Variable *global = access.variable;
    if (accessesGlobal(access) &&
        (function.isTopLevel || loops.around(access.block) || soleUsers[global->index]) &&
        !shared.test(global->index) && !caches.contains(global))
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
  function.forEachInstruction([&](Value &access) {
    if (auto *const entry = caches.find(access.variable); entry != caches.end()) {
      access.variable = entry->second.local;
      entry->second.isStored |= has(access.op, kWritesVariable);
    }
  });

  // Only a return needs the globals to be right: after `exit` or an error nothing reads them.
  for (Block *block : function.blocks) {
    if (block->terminator()->op != Op::Return)
      continue;
    Builder builder = Builder::beforeTerminator(function, block);
    for (const auto &[global, cache] : caches)
      if (cache.isStored)
        builder.store(global, builder.load(cache.local));
  }

  const std::vector<Value *> body = std::exchange(function.entry()->instructions, {});
  Builder builder(function);
  builder.setLocation(function.location);
  for (const auto &[global, cache] : caches) {
    builder.store(cache.local, builder.load(global));
    // A second reference would make each change to the value a copy.
    if (cache.isStored && global->type.mayBe(kHeap))
      builder.vacate(global);
  }
  llvm::append_range(function.entry()->instructions, body);
}

} // namespace

bool localiseGlobals(Module &module) {
  bool changed = false;
  for (auto [variable, user] : llvm::zip(module.variables, findSoleUsers(module)))
    if (user && user->isTopLevel) {
      variable.storage = Storage::Local;
      variable.owner = user;
      changed = true;
    }
  return changed;
}

bool cacheGlobals(Module &module, const CallGraph &calls) {
  const std::vector<Function *> soleUsers = findSoleUsers(module);
  bool changed = false;
  for (Function *function : calls.calleesFirst()) {
    if (!isWithinBudget(*function))
      continue;
    if (Caches caches = chooseCaches(module, *function, calls, soleUsers); !caches.empty()) {
      redirectToCaches(*function, std::move(caches));
      forgetAnalyses(*function);
      changed = true;
    }
  }
  return changed;
}

} // namespace rock::rir
