// An array that only calls have seen has no holder but its variable, as all others hold copies. So
// a change may as well go to a new copy, which takes over the name.
//
// That pays where it is true of every change to a kind of array, as those are then frozen and no
// call copies them. And a record that a loop makes need not exist until such a change.

#include "frontend/optimiser/analysis/origins.h"
#include "frontend/optimiser/copies/sink_copy.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/variables/promote.h"

namespace rock::rir {
namespace {

/// Whether a user gives an array another holder, and not just a copy of it.
bool shares(const Lifetime::Use &use) {
  const Value &user = *use.user;
  const bool isCopied = has(user.op, kGivesCopy) || user.op == Op::Call ||
                        (user.op == Op::CallDirect && !user.function->isPiece);
  return !isCopied && user.op != Op::Return && user.edges.empty() && passesOn(user, *use.value);
}

/// The arrays that one change can meet, if its function has made them all.
class Target {
public:
  explicit Target(const Value &change)
      : change_(change), function_(*change.block->function), budgets_(function_.module.budgets) {
    const auto judge = [&](const Value &source) {
      if (source.op == Op::NewArray || source.op == Op::Unshare)
        origins_.push_back(&source);
      else if (mayBeArray(&source))
        return isAlias(source) || source.isJoin() ? Verdict::Follow : Verdict::Reject;
      return Verdict::Accept;
    };
    if (!traceSources(change.operands.front(), judge, budgets_.lookAround))
      origins_.clear();
  }

  /// The loop that makes them anew in its rounds, or null.
  const Loop *makingLoop() const {
    for (const Value *origin : origins_)
      if (const Loop *loop = loopsOf(function_).around(origin->block);
          loop && origin->op == Op::NewArray)
        return loop;
    return nullptr;
  }

  /// Whether a test for another holder costs little beside making them.
  bool isMadeAsOften() const {
    const Loop *loop = loopsOf(function_).around(change_.block);
    return llvm::any_of(origins_, [&](const Value *origin) {
      return !loop || (origin->op == Op::NewArray && loop->contains(origin->block));
    });
  }

  /// Whether nothing but the change's own operand could see it.
  bool hasOneName() const {
    Lifetime life;
    for (const Value *origin : origins_)
      life.add(*origin);
    const Value *name = bare(change_.operands.front());
    const auto isChange = [&](const Value &each) { return &each == &change_; };
    return name->type.is(kDefined) && life.uses().size() <= budgets_.lookAround &&
           llvm::none_of(life.uses(), shares) &&
           llvm::none_of(life.values(), [&](const Value *other) {
             return other != name &&
                    findBetween(*other, usersThroughAliases(*other), isChange, budgets_.lookBack);
           });
  }

private:
  const Value &change_;
  const Function &function_;
  const Budgets &budgets_;
  llvm::SmallVector<const Value *> origins_;
};

/// The sites of the arrays that calls still copy.
Sites findCopied(const Module &module) {
  Sites copied;
  module.forEachInstruction([&](const Value &copy) {
    copied |= copy.op == Op::CopyArgument ? copy.type.sites : Sites();
  });
  return callsOf(module).nesting().withNested(copied);
}

} // namespace

bool detach(Module &module) {
  if (module.contents.empty())
    return false;
  const Sites copied = findCopied(module);
  std::vector<LaterPlaces> places(module.functions.size());
  Sites changedInPlace;
  for (const auto &function : module.functions) {
    const llvm::BitVector isPrivate = findPrivateChanges(*function, mutabilityOf(module).cyclic());
    function->forEachInstruction([&](const Value &change) {
      if (!has(change.op, kChangesArray))
        return;
      const Value &array = *change.operands.front();
      const bool isShared = !isPrivate.test(change.id);
      // A record can be its fields through such a change.
      if (!isShared && (positionOf(change) || fieldKeyOf(change, module.edition)))
        return;
      const Target target(change);
      const Loop *loop = target.makingLoop();
      const bool pays = isShared ? loop || array.type.sites.overlaps(copied)
                                 : loop && !loop->contains(change.block);
      if (pays && isWithinBudget(*function) && target.isMadeAsOften() && target.hasOneName())
        places[function->index][&change] = bare(&array);
      else if (isShared)
        changedInPlace |= array.type.sites;
    });
  }
  return changeFunctions(module, [&](Function &function) {
    LaterPlaces &own = places[function.index];
    own.remove_if(
        [&](const auto &place) { return place.second->type.sites.overlaps(changedInPlace); });
    if (own.empty())
      return false;
    copyBefore(own, *function.makeValue(Op::Unshare));
    forgetAnalyses(function);
    return promoteLocals(function);
  });
}

} // namespace rock::rir
