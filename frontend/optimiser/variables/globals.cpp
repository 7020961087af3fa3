// Moves variables into SSA values. A global that only one stretch of the top level uses is a local
// of it. Any other can be kept in a local of a function whose callees leave it alone, which loads
// it on entry and stores it on return.

#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/simplify/simplify.h"
#include "frontend/optimiser/variables/promote.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace rock::rir {
namespace {

bool accessesGlobal(const Value &instruction) {
  return instruction.variable && instruction.variable->storage == Storage::Global &&
         !instruction.variable->staysInMemory;
}

/// For each global, the only function that uses it, or null.
using SoleUsers = llvm::DenseMap<Variable *, Function *>;

SoleUsers findSoleUsers(const Module &module) {
  SoleUsers users;
  module.forEachInstruction([&](const Value &access) {
    if (accessesGlobal(access))
      if (Function *&user =
              users.try_emplace(access.variable, access.block->function).first->second;
          user != access.block->function)
        user = nullptr;
  });
  return users;
}

bool localise(const SoleUsers &users) {
  bool changed = false;
  for (auto [variable, user] : users)
    if (user && user->isTopLevel) {
      variable->storage = Storage::Local;
      variable->owner = user;
      changed = true;
    }
  return changed;
}

/// For each stretch of the top level, the globals that may have been assigned when it starts.
using Assigned = llvm::DenseMap<const Function *, llvm::SparseBitVector<>>;

Assigned findAssigned(const Module &module) {
  Assigned atStart{{&module.main(), {}}};
  Effects earlier;
  module.main().forEachInstruction([&](const Value &each) {
    if (each.op == Op::CallDirect && each.function->isTopLevel)
      atStart[each.function] = earlier.stored;
    if (has(each.op, kCalls))
      earlier.include(callsOf(module).effects(each));
    else if (has(each.op, kWritesVariable))
      earlier.stored.set(each.variable->index);
  });
  return atStart;
}

/// Caches those that are used in a loop, at the top level or by no other function.
bool cacheIn(Function &function, const CallGraph &calls, const SoleUsers &soleUsers,
             const Assigned &assigned) {
  Effects callees;
  llvm::SparseBitVector<> storedHere;
  function.forEachInstruction([&](const Value &instruction) {
    if (has(instruction.op, kCalls))
      callees.include(calls.effects(instruction));
    else if (has(instruction.op, kWritesVariable))
      storedHere.set(instruction.variable->index);
  });
  // Callees may go on reading one that stays as it is.
  const llvm::SparseBitVector<> shared = callees.stored | (callees.loaded & storedHere);
  llvm::MapVector<Variable *, Variable *> caches;
  function.forEachInstruction([&](const Value &access) {
    Variable *global = access.variable;
    if (accessesGlobal(access) && !shared.test(global->index) && !caches.contains(global) &&
        (function.isTopLevel || loopsOf(function).around(access.block) || soleUsers.lookup(global)))
      caches[global] =
          function.module.addVariable(global->name, Storage::Local, &function, global->location);
  });
  function.forEachInstruction([&](Value &access) {
    if (Variable *cache = caches.lookup(access.variable))
      access.variable = cache;
  });

  Builder atEntry = Builder::before(function, *function.entry()->instructions.front());
  atEntry.setLocation(function.location);
  for (auto [global, cache] : caches) {
    if (function.isTopLevel && !assigned.at(&function).test(global->index))
      continue;
    atEntry.store(cache, atEntry.load(global));
    // A second reference would make each change to the value a copy.
    if (storedHere.test(global->index) && global->type.mayBe(kHeap))
      atEntry.vacate(global);
  }
  // Only a return needs the globals to be right: after `exit` or an error nothing reads them.
  for (Block *block : function.blocks)
    for (auto [global, cache] : caches)
      if (block->terminator()->op == Op::Return && storedHere.test(global->index)) {
        Builder atReturn = Builder::beforeTerminator(function, block);
        atReturn.store(global, atReturn.load(cache));
      }
  return !caches.empty();
}

/// Whether what a load gives goes nowhere but back to its variable.
bool isOnlyPutBack(const Value &load) {
  const Uses &uses = usesOf(*load.block->function);
  llvm::SmallSetVector<const Value *, 8> names;
  names.insert(&load);
  for (size_t next = 0; next < names.size(); ++next)
    for (const Value *user : uses.of(*names[next])) {
      if ((user->edges.empty() || llvm::is_contained(user->operands, names[next])) &&
          user->variable != load.variable)
        return false;
      for (const Edge &edge : user->edges)
        for (auto [parameter, argument] : llvm::zip_equal(edge.target->parameters, edge.arguments))
          if (argument == names[next])
            names.insert(parameter);
    }
  return true;
}

/// A global that each function assigns before it reads it needs no place but its caches.
void dropUnshared(Module &module) {
  llvm::SparseBitVector<> read;
  module.forEachInstruction([&](const Value &load) {
    if (load.op == Op::Load && !read.test(load.variable->index) && !isOnlyPutBack(load))
      read.set(load.variable->index);
  });
  changeFunctions(module, [&](Function &function) {
    const size_t size = function.size();
    for (Block *block : function.blocks)
      llvm::erase_if(block->instructions, [&](const Value *each) {
        return accessesGlobal(*each) && each->op != Op::Load && !read.test(each->variable->index);
      });
    return function.size() != size;
  });
}

} // namespace

bool promote(Module &module) {
  bool changed = localise(findSoleUsers(module));
  changed |= changeFunctions(
      module, [&](Function &each) { return promoteLocals(each, module.budgets.passedValues); });
  // The first inference should not see the stores that nothing reads.
  return changeFunctions(module, simplifyAccesses) || changed;
}

bool cacheGlobals(Module &module) {
  const CallGraph &calls = callsOf(module);
  const SoleUsers soleUsers = findSoleUsers(module);
  const Assigned assigned = findAssigned(module);
  const bool isLocalised = localise(soleUsers);
  const bool isCached = changeFunctions(module, [&](Function &function) {
    if (cacheIn(function, calls, soleUsers, assigned))
      forgetAnalyses(function);
    return promoteLocals(function, module.budgets.passedValues);
  });
  if (isCached)
    dropUnshared(module);
  return isCached || isLocalised;
}

} // namespace rock::rir
