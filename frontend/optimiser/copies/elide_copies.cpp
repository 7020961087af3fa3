// A call copies its array arguments. Most songs cannot tell, or only from the outermost array.
//
// A copy shows only if one of the two arrays changes while the other is still in use, or if they
// are compared by identity. So it can go if the arrays never change once they are built, or if
// nothing changes them for as long as the function uses its copy and it does not hand that on.

#include "frontend/optimiser/analysis/memory.h"
#include "frontend/optimiser/analysis/origins.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

/// What one function does with the values that a copy gives, at one depth.
struct Handling {
  Lifetime life;
  llvm::SmallVector<const Value *> returns;
  /// The first user that changes them, and that stores them away or tells them from an equal array.
  const Value *changer = nullptr;
  const Value *keeper = nullptr;
};

class CopyElider {
public:
  explicit CopyElider(Function &function)
      : function_(function), memory_(function), nesting_(callsOf(function.module).nesting()),
        mutability_(mutabilityOf(function.module)), edition_(function.module.edition) {}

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
    outer.life.add(copy);
    follow(outer, nested.empty() ? nullptr : &inner);
    follow(inner, &inner);

    const bool isOuterFrozen = !outer.changer && mutability_.areFrozen(sites);
    const bool areInnerFrozen = mutability_.areFrozen(nested);
    const bool isOuterSeen = !isOuterFrozen && isSeen(copy, sites, outer);
    // The outermost array keeps all that it holds in use.
    inner.life.add(copy);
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
    if (!returns.empty() && (isOuterSeen || outer.life.uses().size() == outer.returns.size() ||
                             !llvm::all_of(returns, canWait))) {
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
           blame(copy, CopyCause::OriginalChanged, changeDuring(handling.life, copy, sites));
  }

  /// Whether any array that `exit` gives back is the copy, or what it has copied at some depth.
  bool returnsPartOf(const Value &copy, const Value &exit) const {
    return traceSources(exit.operands, [&](const Value &source) {
      if (&source == &copy || !source.type.mayBe(Tag::Array))
        return Verdict::Accept;
      const bool isPart = edition_.callsCopyDeeply && has(source.op, kGivesPart);
      return isPart || isAlias(source) || source.isJoin() ? Verdict::Follow : Verdict::Reject;
    });
  }

  void copyResult(Value &exit) {
    const bool isDeep = !mutability_.areFrozen(nestedIn(exit.operands.front()->type.sites));
    Value *copy = Builder::before(function_, exit)
                      .emit(isDeep ? Op::CopyArgument : Op::Unshare, exit.operands);
    copy->type = exit.operands.front()->type;
    exit.operands.front() = copy;
  }

  void follow(Handling &handling, Handling *inner) const {
    for (size_t next = 0; next < handling.life.uses().size(); ++next) {
      const auto [value, user] = handling.life.uses()[next];
      for (auto [index, operand] : llvm::enumerate(user->operands))
        if (bare(operand) == value && operand->type.mayBe(Tag::Array))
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
      inner->life.add(user);
  }

  /// What can change an array from `sites` meanwhile, or stands where the search was too long.
  const Value *changeDuring(const Lifetime &life, const Value &copy, const Sites &sites) const {
    // What the function has made itself is younger than its arguments.
    const Value &original = *bare(copy.operands.front());
    const bool isArgument = original.op == Op::Parameter && !original.isJoin();
    const auto changes = [&](const Value &each) {
      return has(each.op, kAnyEffect) && memory_.effectsOf(each).changed.overlaps(sites) &&
             !(isArgument && has(each.op, kChangesArray) && isFresh(*each.operands.front()));
    };
    return life.findDuring(changes, function_.module.budgets.optimisedFunction);
  }

  Function &function_;
  const Memory memory_;
  const Nesting &nesting_;
  const Mutability &mutability_;
  const Edition &edition_;

  llvm::SmallSetVector<const Value *, 4> copiedReturns_;
};

} // namespace

bool elideCopies(Module &module) {
  return changeFunctions(module, [](Function &function) {
    bool hasCopies = false;
    function.forEachInstruction(
        [&](const Value &each) { hasCopies |= each.op == Op::CopyArgument; });
    return hasCopies && CopyElider(function).run();
  });
}

} // namespace rock::rir
