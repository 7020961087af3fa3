// Makes each deep copy that remains a lazy one, which shares the arrays inside its operand; see
// runtime/array/seals.h. The reads and stores of those arrays are then watched, but for a read
// whose array is only looked at. One that only gets scalars need not be unsealed, but just its own.

#include "frontend/optimiser/analysis/memory.h"
#include "frontend/optimiser/passes.h"

namespace rock::rir {
namespace {

bool readsArray(const Value &access) { return has(access.op, kGivesPart) && mayBeArray(&access); }

/// Whether a user of an array gives it nothing but a scalar, and neither keeps it nor tells it from
/// an equal one.
bool onlyTouches(const Value &user, const Value &array) {
  if (has(user.op, kCalls) || seesIdentity(user))
    return false;
  for (auto [index, operand] : llvm::enumerate(user.operands))
    if (bare(operand) == &array &&
        (user.consumes(index) || (index == 0 && has(user.op, kChangesArray) &&
                                  (!storesItem(user) || mayBeArray(user.operands.back())))))
      return false;
  return !hasResult(user.op) || !mayBeArray(&user) || readsArray(user);
}

class Watcher {
public:
  Watcher(Function &function, const Sites &watched)
      : function_(function), memory_(function), nesting_(callsOf(function.module).nesting()),
        watched_(watched), budget_(function.module.isOptimised && isWithinBudget(function)
                                       ? function.module.budgets.lookAround
                                       : 0) {}

  void run() {
    std::vector<std::pair<Value *, Lifetime>> glances;
    function_.forEachInstruction([&](Value &access) {
      if (access.operands.empty() || !access.operands.front()->type.sites.overlaps(watched_))
        return;
      if (storesItem(access) || has(access.op, kGivesCopy)) {
        access.isWatched = mayBeArray(access.operands.back());
      } else if (readsArray(access)) {
        if (std::optional<Lifetime> life = lifeOfGlance(access))
          glances.emplace_back(&access, std::move(*life));
        else
          watchRead(access);
      }
    });
    for (bool changed = true; std::exchange(changed, false);)
      for (auto &[read, life] : glances)
        if (!read->isWatched && isDisturbed(*read, life)) {
          watchRead(*read);
          read->isTouch = !meetsCopy(*read, life);
          changed = true;
        }
    // Only in a list that is its holder's own does unsealing leave the items where they are.
    function_.forEachInstruction([&](Value &reach) {
      if (reach.op == Op::ReadReach && reach.operands.front()->type.sites.overlaps(unsealing_))
        reach.op = Op::WriteReach;
    });
  }

private:
  void watchRead(Value &read) {
    read.isWatched = true;
    unsealing_ |= read.operands.front()->type.sites;
  }

  /// The life of what a read gives, and of all that is read from that, if it is only touched.
  std::optional<Lifetime> lifeOfGlance(const Value &read) const {
    if (!has(read.op, kGivesBorrowed) || budget_ == 0)
      return std::nullopt;
    Lifetime life;
    life.add(read);
    for (size_t next = 0; next < life.uses().size(); ++next) {
      const auto [value, user] = life.uses()[next];
      if (next == budget_ || !onlyTouches(*user, *value))
        return std::nullopt;
      if (readsArray(*user))
        life.add(*user);
    }
    return life;
  }

  /// Whether an array that is looked at may meanwhile lose its place to a copy, or change.
  bool isDisturbed(const Value &read, const Lifetime &life) const {
    const Sites inner = nesting_.withNested(read.type.sites);
    const Sites holders = inner | read.operands.front()->type.sites;
    const auto disturbs = [&](const Value &each) {
      if (each.isWatched && readsArray(each))
        return each.operands.front()->type.sites.overlaps(holders);
      const Effects &effects = memory_.effectsOf(each);
      const bool mayUnseal = has(each.op, kCalls) || (has(each.op, kOperator) && mayBeArray(&each));
      return effects.changed.overlaps(inner) || (mayUnseal && effects.seen.overlaps(holders));
    };
    return life.findDuring(disturbs, budget_) != nullptr;
  }

  /// Whether the array may get a second holder meanwhile.
  bool meetsCopy(const Value &read, const Lifetime &life) const {
    const Sites sites = nesting_.withNested(read.type.sites);
    const auto mayCopy = [&](const Value &each) {
      const bool hasArrayKey = has(each.op, kHasKey) && mayBeArray(each.operands[1]);
      return (has(each.op, kCalls | kGivesCopy) || hasArrayKey ||
              (has(each.op, kOperator) && mayBeArray(&each))) &&
             memory_.effectsOf(each).seen.overlaps(sites);
    };
    return life.findDuring(mayCopy, budget_) != nullptr;
  }

  Function &function_;
  const Memory memory_;
  const Nesting &nesting_;
  const Sites &watched_;
  size_t budget_;
  Sites unsealing_;
};

} // namespace

bool watchCopies(Module &module) {
  if (!module.edition.callsCopyDeeply)
    return false;
  const Nesting &nesting = callsOf(module).nesting();
  // Without types, and so at the prompt, any array may have been through a copy.
  Sites watched = module.contents.empty() ? Sites::all() : Sites();
  module.forEachInstruction([&](Value &copy) {
    if (copy.op == Op::CopyArgument && !nesting.nestedIn(copy.type.sites).empty()) {
      copy.op = Op::CopyWatched;
      watched |= nesting.withNested(copy.type.sites);
    }
  });
  return !watched.empty() && changeFunctions(module, [&](Function &each) {
    Watcher(each, watched).run();
    return true;
  });
}

} // namespace rock::rir
