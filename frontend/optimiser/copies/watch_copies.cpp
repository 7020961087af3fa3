// Makes a CopyWatched of each deep copy that remains, and adds the Expose instructions that it
// needs. runtime/array/argument_copy.cpp explains them.

#include "frontend/optimiser/analysis/memory.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

/// The key with which to expose what an instruction reads or stores, if that may be an array.
Value *exposedKey(Function &function, const Value &access) {
  const bool reads = has(access.op, kGivesPart) && has(access.op, kGivesBorrowed);
  if (!(reads ? access.type.mayBe(Tag::Array)
              : storesItem(access) && access.operands.back()->type.mayBe(Tag::Array)))
    return nullptr;
  if (has(access.op, kHasKey) || access.op == Op::ItemAt)
    return access.operands[1];
  // The runtime takes a key that is no number or string for any place.
  return function.makeConstant(Constant::of(reads ? Tag::Mysterious : Tag::Unset));
}

/// Whether the arrays that a read gives are only looked at or given scalars, and before any copy.
/// No second holder of them is then left for a copy to find.
bool isOnlyGlancedAt(const Value &read, const Memory &memory, size_t budget) {
  const auto mayBeArray = [](const Value *value) { return value->type.mayBe(Tag::Array); };
  Lifetime life;
  life.add(read);
  for (size_t next = 0; next < life.uses().size(); ++next) {
    const Value &user = *life.uses()[next].user;
    const bool isAccess =
        has(user.op, kHasKey) && llvm::none_of(llvm::drop_begin(user.operands), mayBeArray);
    const bool isTest = record(user.op).result == Tag::Bool || user.op == Op::Length;
    if (next == budget || !(isAccess || isTest || !user.edges.empty()))
      return false;
    if (isAccess && mayBeArray(&user))
      life.add(user);
  }
  const auto mayCopy = [&](const Value &each) {
    return has(each.op, kCalls) ? !memory.effectsOf(each).seen.empty() : has(each.op, kGivesCopy);
  };
  return !life.findDuring(mayCopy, budget);
}

bool expose(Function &function, const Sites &watched) {
  const Memory memory(function);
  const size_t budget = isWithinBudget(function) ? function.module.budgets.lookAround : 0;
  llvm::DenseMap<const Value *, Value *> keys;
  function.forEachInstruction([&](Value &access) {
    if (!access.operands.empty() && access.operands.front()->type.sites.overlaps(watched))
      if (Value *key = exposedKey(function, access);
          key && (storesItem(access) || !isOnlyGlancedAt(access, memory, budget)))
        keys[&access] = key;
  });
  for (Block *block : function.blocks) {
    Builder builder(function, block);
    for (Value *access : std::exchange(block->instructions, {})) {
      builder.setLocation(builder.append(access)->location);
      if (Value *key = keys.lookup(access))
        builder.emit(Op::Expose, {access->operands.front(), key})->field =
            positionOf(*access) ? std::nullopt : access->field;
    }
  }
  return true;
}

} // namespace

bool watchCopies(Module &module) {
  if (!module.edition.callsCopyDeeply)
    return false;
  const Nesting &nesting = callsOf(module).nesting();
  Sites watched;
  module.forEachInstruction([&](Value &copy) {
    if (copy.op == Op::CopyArgument && !nesting.nestedIn(copy.type.sites).empty()) {
      copy.op = Op::CopyWatched;
      watched |= nesting.withNested(copy.type.sites);
    }
  });
  return !watched.empty() &&
         changeFunctions(module, [&](Function &each) { return expose(each, watched); });
}

} // namespace rock::rir
