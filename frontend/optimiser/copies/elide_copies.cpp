// A call copies its array arguments. Most songs cannot tell, or only from the outermost array.
//
// A copy shows only if one of the two arrays changes while the other is still in use, or if they
// are compared by identity. So it can go if the arrays never change once they are built, or if
// nothing changes them for as long as the function uses its copy and it does not hand that on. One
// that stays is made as late as it can be: on the paths that need it, or of what is given back.

#include "frontend/optimiser/analysis/memory.h"
#include "frontend/optimiser/analysis/origins.h"
#include "frontend/optimiser/copies/sink_copy.h"
#include "frontend/optimiser/passes.h"
#include "frontend/optimiser/variables/promote.h"

namespace rock::rir {
namespace {

/// What one function does with the values that a copy gives, at one depth.
struct Handling {
  Lifetime life;
  llvm::SmallVector<const Value *> returns;
  /// The users that change them, and that store them away or tell them from an equal array.
  llvm::SmallVector<const Value *, 2> changers;
  llvm::SmallVector<const Value *, 2> keepers;
};

class CopyElider {
public:
  explicit CopyElider(Function &function)
      : function_(function), memory_(function), nesting_(callsOf(function.module).nesting()),
        mutability_(mutabilityOf(function.module)), edition_(function.module.edition) {}

  bool run() {
    llvm::SmallVector<Decision> decisions;
    function_.forEachInstruction([&](Value &copy) {
      if (copy.op == Op::CopyArgument)
        decisions.push_back(judge(copy));
    });
    bool changed = false;
    for (const auto &[copy, depth, places] : decisions) {
      if (depth == Depth::None)
        copy->replacement = copy->operands.front();
      else if (depth == Depth::Outermost)
        copy->op = Op::Unshare;
      changed |= depth != Depth::All || !places.empty();
    }
    for (const Value *exit : copiedReturns_)
      copyResult(*exit->block->terminator());
    function_.applyReplacements();
    for (const auto &[copy, depth, places] : decisions)
      if (!places.empty())
        sinkCopy(*copy, places);
    return changed;
  }

private:
  enum class Depth : uint8_t { None, Outermost, All };

  struct Decision {
    Value *copy;
    Depth depth;
    LaterPlaces places = {};
  };

  /// Those that a copy reaches.
  Sites nestedIn(const Sites &sites) const {
    return edition_.callsCopyDeeply ? nesting_.nestedIn(sites) : Sites();
  }

  Decision judge(Value &copy) {
    Handling outer;
    Handling inner;
    outer.life.add(copy);
    follow(outer, nestedIn(copy.type.sites).empty() ? nullptr : &inner);
    follow(inner, &inner);
    const Depth depth = depthNeededBy(copy, outer, inner);
    const auto returns = llvm::to_vector(llvm::concat<const Value *>(outer.returns, inner.returns));
    const auto canWait = [&](const Value *exit) { return returnsPartOf(*exit, outer, inner); };
    if (depth == Depth::None || !llvm::all_of(returns, canWait))
      return {&copy, depth};
    LaterPlaces places = laterPlacesFor(copy, outer, inner);
    if (!places.empty())
      copiedReturns_.insert(returns.begin(), returns.end());
    return {&copy, depth, std::move(places)};
  }

  LaterPlaces laterPlacesFor(const Value &copy, const Handling &outer,
                             const Handling &inner) const {
    Witnesses witnesses;
    witnesses.isReturned = !outer.returns.empty() || !inner.returns.empty();
    witnesses.outerNames = outer.life.values();
    llvm::copy_if(inner.life.values(), std::back_inserter(witnesses.innerNames),
                  [&](const Value *name) { return !outer.life.contains(*name); });
    const Sites sites = copy.type.sites | nestedIn(copy.type.sites);
    for (const Handling *handling : {&outer, &inner}) {
      for (const Value *changer : handling->changers)
        witnesses.linksIt |= llvm::any_of(llvm::drop_begin(changer->operands), mayBeArray);
      witnesses.all.insert(handling->changers.begin(), handling->changers.end());
      // What never changes once it is kept may as well be the original.
      if (mutability_.areFrozen(sites))
        continue;
      witnesses.linksIt |= !handling->keepers.empty();
      witnesses.all.insert(handling->keepers.begin(), handling->keepers.end());
    }
    const auto note = [&](const Value &each) {
      if (changesOriginal(each, copy, sites))
        witnesses.all.insert(&each);
      return false;
    };
    if (!isWithinBudget(function_) || outer.life.findDuring(note, budget()) ||
        inner.life.findDuring(note, budget()))
      return {};
    return findLaterPlaces(std::move(witnesses));
  }

  Depth depthNeededBy(Value &copy, const Handling &outer, Handling &inner) {
    const Sites &sites = copy.type.sites;
    const Sites nested = nestedIn(sites);
    const bool isOuterFrozen = outer.changers.empty() && mutability_.areFrozen(sites);
    const bool areInnerFrozen = mutability_.areFrozen(nested);
    const bool isOuterSeen = !isOuterFrozen && isSeen(copy, sites, outer);
    // The outermost array keeps all that it holds in use.
    inner.life.add(copy);
    llvm::append_range(inner.keepers, outer.keepers);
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
    const auto canWait = [&](const Value *exit) { return returnsPartOf(*exit, outer, inner); };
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
      copy.cause = {kind, culprit->location, copy.cause.call, copy.cause.isSunk};
    return culprit != nullptr;
  }

  bool isSeen(Value &copy, const Sites &sites, const Handling &handling) const {
    const auto changes = [&](const Value &each) { return changesOriginal(each, copy, sites); };
    if (!handling.changers.empty())
      return blame(copy, CopyCause::Changed, handling.changers.front());
    if (!handling.keepers.empty())
      return blame(copy, CopyCause::Kept, handling.keepers.front());
    // A search that is too long gives where it began.
    return blame(copy, CopyCause::OriginalChanged, handling.life.findDuring(changes, budget()));
  }

  /// Whether any array that `exit` gives back is the copy, or what it has copied at some depth.
  bool returnsPartOf(const Value &exit, const Handling &outer, const Handling &inner) const {
    const auto isStandIn = [&](const Value &array) {
      const Value *name = nameOfStandIn(array);
      return name && (outer.life.contains(*name) || inner.life.contains(*name)) &&
             nesting_.nestedIn(array.type.sites).empty();
    };
    return traceSources(exit.operands, [&](const Value &source) {
      if (&source == outer.life.values().front() || !mayBeArray(&source) || isStandIn(source))
        return Verdict::Accept;
      const bool isPart = edition_.callsCopyDeeply && has(source.op, kGivesPart);
      return isPart || isAlias(source) || source.isJoin() ? Verdict::Follow : Verdict::Reject;
    });
  }

  void copyResult(Value &exit) {
    Value *copy = Builder::before(function_, exit).emit(Op::CopyArgument, exit.operands);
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
    if (index == 0 && has(user.op, kChangesArray))
      handling.changers.push_back(&user);
    if (record(user.op).operand(index).ownership == Ownership::Kept || seesIdentity(user) ||
        (sites.overlaps(nesting_.telling()) && walksArrays(user, edition_)) ||
        (user.op == Op::CallDirect && user.function->isPiece))
      handling.keepers.push_back(&user);
    // A callee has a copy of its own. Anything else that gives an array may give the inner ones.
    if (inner && !has(user.op, kCalls) && user.op != Op::CopyArgument && hasResult(user.op) &&
        user.type.mayBe(Tag::Array))
      inner->life.add(user);
  }

  bool changesOriginal(const Value &instruction, const Value &copy, const Sites &sites) const {
    // What the function has made itself is younger than its arguments.
    const Value &original = *bare(copy.operands.front());
    const bool isArgument = original.op == Op::Parameter && !original.isJoin();
    return has(instruction.op, kAnyEffect) &&
           memory_.effectsOf(instruction).changed.overlaps(sites) &&
           !(isArgument && has(instruction.op, kChangesArray) &&
             isFresh(*instruction.operands.front()));
  }

  size_t budget() const { return function_.module.budgets.optimisedFunction; }

  Function &function_;
  const Memory memory_;
  const Nesting &nesting_;
  const Mutability &mutability_;
  const Edition &edition_;
  llvm::SmallSetVector<const Value *, 4> copiedReturns_;
};

bool elideIn(Function &function) {
  bool hasCopies = false;
  function.forEachInstruction([&](const Value &each) { hasCopies |= each.op == Op::CopyArgument; });
  if (!hasCopies || !CopyElider(function).run())
    return false;
  forgetAnalyses(function);
  if (promoteLocals(function))
    function.module.hasFreshTypes = false;
  return true;
}

/// If a function gives back no array but copies, its callers make those, and may find that they
/// need not. A recursion then copies once, and not at each level.
bool leaveCopiesToCallers(Function &function) {
  const CallGraph &calls = callsOf(function.module);
  if (function.escapes || !calls.isRecursive(function))
    return false;
  llvm::SmallVector<Value *> copies;
  llvm::SmallVector<Value *> callers = llvm::to_vector(calls.directCalls(function));
  for (const Value *exit : calls.returns(function)) {
    Value *result = exit->operands.front();
    if (!mayBeArray(result))
      continue;
    if (result->block != exit->block ||
        flowOf(function).depth(*result) + 1 != flowOf(function).depth(*exit))
      return false;
    if (result->op == Op::CopyArgument)
      copies.push_back(result);
    else if (result->op == Op::CallDirect && result->function == &function)
      llvm::erase(callers, result);
    else
      return false;
  }
  if (copies.empty())
    return false;
  for (Value *call : callers) {
    // The call becomes the copy, so that its uses stay as they are.
    Function &caller = *call->block->function;
    Value *moved = Builder::before(caller, *call).append(caller.copyValue(*call));
    call->op = Op::CopyArgument;
    call->function = nullptr;
    call->operands = {moved};
    call->cause = copies.front()->cause;
    forgetAnalyses(caller);
  }
  for (Value *copy : copies)
    copy->replacement = copy->operands.front();
  function.applyReplacements();
  forgetAnalyses(function);
  return true;
}

} // namespace

bool elideCopies(Module &module) {
  bool changed = changeFunctions(module, elideIn);
  if (changed)
    forgetAnalyses(module);
  for (const auto &function : module.functions)
    if (function->isCalled && leaveCopiesToCallers(*function)) {
      forgetAnalyses(module);
      changed = true;
    }
  return changed;
}

} // namespace rock::rir
