// A copy shows only if one of the two arrays changes while the other is still in use, or if they
// are compared by identity. So it can go if the arrays never change once they are built, or if
// nothing changes them for as long as the function uses its copy and it does not hand that on.

#include "frontend/optimiser/copies/elide_copies.h"

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/lifetimes.h"
#include "frontend/optimiser/analysis/mutability.h"
#include "frontend/optimiser/analysis/origins.h"
#include "frontend/rir/builder.h"

#include "llvm/ADT/SetVector.h"

namespace rock::rir {
namespace {

/// What one function does with the values that a copy gives, at one depth.
struct Handling {
  /// The values that may be these arrays.
  llvm::SmallSetVector<const Value *, 8> values;
  llvm::SmallVector<const Value *> users;
  llvm::SmallVector<const Value *> returns;
  /// The first user that changes them, and that stores them away or tells them from an equal array.
  const Value *changer = nullptr;
  const Value *keeper = nullptr;
};

class CopyElider {
public:
  CopyElider(Function &function, const CallGraph &calls, const Mutability &mutability)
      : function_(function), calls_(calls), nesting_(calls.nesting()), mutability_(mutability),
        edition_(function.module.edition), isFresh_(findFreshValues(function)) {}

  bool run() {
    llvm::SmallVector<std::pair<Value *, Depth>> copies;
    function_.forEachInstruction([&](Value &copy) {
      if (copy.op == Op::CopyArgument)
        copies.emplace_back(&copy, depthNeededBy(copy));
    });
    bool changed = false;
    for (auto [copy, depth] : copies) {
      if (depth == Depth::None)
        copy->replacement = copy->operands.front();
      else if (depth == Depth::Outermost)
        copy->op = Op::Unshare;
      changed |= depth != Depth::All;
    }
    for (const Value *exit : copiedReturns_)
      copyResult(*exit->block->terminator());
    function_.applyReplacements();
    return changed;
  }

private:
  enum class Depth : uint8_t { None, Outermost, All };

  /// Those that a copy reaches.
  Sites nestedIn(const Sites &sites) const {
    return edition_.callsCopyDeeply ? nesting_.nestedIn(sites) : Sites();
  }

  Depth depthNeededBy(Value &copy) {
    const Sites &sites = copy.type.sites;
    const Sites nested = nestedIn(sites);
    Handling outer;
    Handling inner;
    follow(copy, outer, nested.empty() ? nullptr : &inner);
    follow(inner);

    const bool isOuterFrozen = !outer.changer && mutability_.areFrozen(sites);
    const bool areInnerFrozen = mutability_.areFrozen(nested);
    const bool isOuterSeen = !isOuterFrozen && isSeen(copy, sites, outer);
    llvm::append_range(inner.users, outer.users);
    if (!inner.keeper)
      inner.keeper = outer.keeper;
    // The copy of an array that is inside itself must hold that copy, and not the original.
    if (isOuterSeen && sites.overlaps(nested) && mutability_.mayCycle(sites))
      return Depth::All;
    if (!areInnerFrozen && isSeen(copy, nested, inner))
      return Depth::All;
    // What is only given back is copied then. A search thus copies what it finds, and not it all.
    llvm::SmallVector<const Value *> returns;
    if (!isOuterFrozen || !areInnerFrozen)
      returns = outer.returns;
    if (!areInnerFrozen)
      llvm::append_range(returns, inner.returns);
    const auto canWait = [&](const Value *exit) { return returnsPartOf(copy, *exit); };
    if (!returns.empty() &&
        (isOuterSeen || outer.users == outer.returns || !llvm::all_of(returns, canWait))) {
      if (!isOuterSeen)
        blame(copy, CopyCause::Kept, returns.front());
      return areInnerFrozen ? Depth::Outermost : Depth::All;
    }
    copiedReturns_.insert(returns.begin(), returns.end());
    return isOuterSeen ? Depth::Outermost : Depth::None;
  }

  /// Notes `culprit` as the cause of a copy, and says whether there is one.
  static bool blame(Value &copy, CopyCause::Kind kind, const Value *culprit) {
    if (culprit)
      copy.cause = {kind, culprit->location, copy.cause.call};
    return culprit != nullptr;
  }

  bool isSeen(Value &copy, const Sites &sites, const Handling &handling) const {
    return blame(copy, CopyCause::Changed, handling.changer) ||
           blame(copy, CopyCause::Kept, handling.keeper) ||
           blame(copy, CopyCause::OriginalChanged, changeWhileUsed(copy, sites, handling.users));
  }

  /// Whether any array that `exit` gives back is the copy, or what it has copied at some depth.
  bool returnsPartOf(const Value &copy, const Value &exit) const {
    llvm::SmallSetVector<const Value *, 8> sources;
    sources.insert(exit.operands.front());
    for (size_t index = 0; index < sources.size(); ++index) {
      const Value &source = *sources[index];
      if (&source == &copy || !source.type.mayBe(Tag::Array))
        continue;
      if (isAlias(source) || (edition_.callsCopyDeeply && has(source.op, kGivesPart)))
        sources.insert(source.operands.front());
      else if (source.op == Op::Parameter && source.block != function_.entry())
        for (const Value *argument : flowOf(function_).argumentsOf(source))
          sources.insert(argument);
      else
        return false;
    }
    return true;
  }

  void copyResult(Value &exit) {
    const bool isDeep = !mutability_.areFrozen(nestedIn(exit.operands.front()->type.sites));
    Value *copy = Builder::before(function_, exit)
                      .emit(isDeep ? Op::CopyArgument : Op::Unshare, exit.operands);
    copy->type = exit.operands.front()->type;
    exit.operands.front() = copy;
  }

  void follow(const Value &copy, Handling &outer, Handling *inner) const {
    outer.values.insert(&copy);
    for (size_t index = 0; index < outer.values.size(); ++index)
      followUsers(*outer.values[index], outer, inner);
  }

  void follow(Handling &inner) const {
    for (size_t index = 0; index < inner.values.size(); ++index)
      followUsers(*inner.values[index], inner, &inner);
  }

  void followUsers(const Value &value, Handling &handling, Handling *inner) const {
    for (const Value *user : usersThroughAliases(function_, value)) {
      handling.users.push_back(user);
      forEachReceiver(*user, value, [&](const Value &each) { handling.values.insert(&each); });
      for (auto [index, operand] : llvm::enumerate(user->operands))
        if (bare(operand) == &value && operand->type.mayBe(Tag::Array))
          noteUse(*user, index, handling, inner);
    }
  }

  void noteUse(const Value &user, unsigned index, Handling &handling, Handling *inner) const {
    const Sites &sites = user.operands[index]->type.sites;
    if (user.op == Op::Return)
      handling.returns.push_back(&user);
    if (!handling.changer && index == 0 && has(user.op, kChangesArray))
      handling.changer = &user;
    if (!handling.keeper &&
        (record(user.op).operand(index).ownership == Ownership::Kept || seesIdentity(user) ||
         (sites.overlaps(nesting_.telling()) && walksArrays(user, edition_))))
      handling.keeper = &user;
    // A callee has a copy of its own. Anything else that gives an array may give the inner ones.
    if (inner && !has(user.op, kCalls) && user.op != Op::CopyArgument && hasResult(user.op) &&
        user.type.mayBe(Tag::Array))
      inner->values.insert(&user);
  }

  /// What can change an array from `sites` meanwhile: the copy itself if the search is too long.
  const Value *changeWhileUsed(const Value &copy, const Sites &sites,
                               llvm::ArrayRef<const Value *> users) const {
    // What the function has made itself is younger than its arguments.
    const Value *original = bare(copy.operands.front());
    const bool isArgument = original->op == Op::Parameter && original->block == function_.entry();
    const auto changes = [&](const Value &instruction) {
      if (has(instruction.op, kCalls))
        return calls_.effects(instruction).changed.overlaps(sites);
      return has(instruction.op, kChangesArray) &&
             instruction.operands.front()->type.sites.overlaps(sites) &&
             !(isArgument && isFresh_.test(bare(instruction.operands.front())->id));
    };
    const Value *culprit = &copy;
    const auto finds = [&](const Value &instruction) {
      const bool isFound = changes(instruction);
      culprit = isFound ? &instruction : culprit;
      return isFound;
    };
    const bool isFound =
        llvm::any_of(llvm::make_pointee_range(users), finds) ||
        anyBetween(function_, copy, users, finds, function_.module.budgets.optimisedFunction);
    return isFound ? culprit : nullptr;
  }

  Function &function_;
  const CallGraph &calls_;
  const Nesting &nesting_;
  const Mutability &mutability_;
  const Edition &edition_;
  const llvm::BitVector isFresh_;
  llvm::SmallSetVector<const Value *, 4> copiedReturns_;
};

} // namespace

bool elideArgumentCopies(Module &module, const CallGraph &calls) {
  std::optional<Mutability> mutability;
  bool changed = false;
  for (Function *function : calls.calleesFirst()) {
    bool hasCopies = false;
    function->forEachInstruction(
        [&](const Value &each) { hasCopies |= each.op == Op::CopyArgument; });
    if (!hasCopies)
      continue;
    if (!mutability)
      mutability.emplace(module, calls.nesting());
    if (CopyElider(*function, calls, *mutability).run()) {
      forgetAnalyses(*function);
      changed = true;
    }
  }
  return changed;
}

} // namespace rock::rir
