// Loads and stores. A variable that stays in memory has one type for the whole song, so a store
// that nothing can see does harm: after `listen to x; cast x`, x would be taken for a string
// everywhere.

#include "frontend/optimiser/analysis/analyses.h"
#include "frontend/optimiser/analysis/memory.h"
#include "frontend/optimiser/simplify/simplify.h"

namespace rock::rir {
namespace {

class AccessSimplifier {
public:
  explicit AccessSimplifier(Function &function)
      : function_(function), dominators_(dominatorsOf(function)), memory_(function),
        ofSong_(callsOf(function.module).effects(function.module.main())) {}

  bool run() {
    for (const Block *block : dominators_.preorder())
      for (auto [index, access] : llvm::enumerate(block->instructions)) {
        access->forEachUse([](Value *&use) { use = resolved(use); });
        if (const std::optional<Place> place = Place::of(*access); place && isTracked(*place)) {
          if (!foldLoad(*access))
            reuse(*access, *place);
          if (has(access->op, kWritesVariable))
            dropIfUnread(*access, *place, *block->instructions[index + 1]);
        }
      }
    for (auto [load, known] : narrowed_) {
      load->op = Op::Narrow;
      load->variable = nullptr;
      load->operands = {known};
    }
    function_.applyReplacements();
    return changed_;
  }

private:
  /// Locals that are left belong to a function that is too large, and items need types.
  bool isTracked(const Place &place) const {
    return place.key ? !function_.module.contents.empty() && !place.sites().empty()
                     : place.access->variable->storage != Storage::Local;
  }

  /// A variable that only ever gets one constant is that, once it is assigned.
  bool foldLoad(Value &load) {
    if (load.op != Op::Load || load.tags.overlaps(Tag::Unset))
      return false;
    const llvm::ArrayRef<Value *> stored = callsOf(function_.module).valuesOf(*load.variable);
    const Value *first = stored.empty() ? nullptr : resolved(stored.front());
    if (!first || !first->isConstant() || !first->type.is(load.tags) ||
        !llvm::all_of(stored, [&](Value *each) { return isSameValue(resolved(each), first); }))
      return false;
    load.replacement = function_.makeConstant(*first->constant);
    return changed_ = true;
  }

  void reuse(Value &access, const Place &place) {
    const llvm::hash_code key = place.key ? hashOf(*place.key) : llvm::hash_code(0);
    llvm::SmallVector<Value *, 2> &dominating = accesses_[{access.variable, place.holder, key}];
    while (!dominating.empty() && !dominators_.dominates(*dominating.back(), access))
      dominating.pop_back();
    Value *known = dominating.empty() ? nullptr : valueAfter(*dominating.back());
    const std::optional<Place> earlier = known ? Place::of(*dominating.back()) : std::nullopt;
    dominating.push_back(&access);
    if (valueAfter(access) != &access || earlier != place || !memory_.isUnchanged(*earlier, access))
      return;
    // An item that was kept for a branch would need a reference of its own on every path.
    if (place.key && access.type.mayBe(kHeap) && earlier->access->block != access.block)
      return;
    changed_ = true;
    // A narrowing keeps the promise of a load that the variable is assigned.
    if (access.op == Op::Get || access.tags == kAnything)
      access.replacement = known;
    else
      narrowed_.emplace_back(&access, known);
  }

  /// A dead store may be there to let go of the old value.
  void dropIfUnread(Value &store, const Place &place, const Value &next) {
    const Variable &variable = *store.variable;
    const bool isRead = ofSong_.loaded.test(variable.index);
    if (isRead && store.op == Op::Store && !memory_.isDead(place, next))
      return;
    if (!isRead || !variable.type.mayBe(kHeap)) {
      store.replacement = function_.makeConstant({});
      changed_ = true;
    } else if (store.op == Op::Store) {
      store.op = Op::Vacate;
      store.operands.erase(store.operands.begin());
      changed_ = true;
    }
  }

  Function &function_;
  const Dominators &dominators_;
  const Memory memory_;
  const Effects &ofSong_;
  /// For each variable, holder and key, the accesses that dominate the instruction in hand.
  llvm::DenseMap<std::tuple<const Variable *, const Value *, llvm::hash_code>,
                 llvm::SmallVector<Value *, 2>>
      accesses_;
  llvm::SmallVector<std::pair<Value *, Value *>> narrowed_;
  bool changed_ = false;
};

} // namespace

bool simplifyAccesses(Function &function) {
  return !function.module.keepsVariables && AccessSimplifier(function).run();
}

} // namespace rock::rir
