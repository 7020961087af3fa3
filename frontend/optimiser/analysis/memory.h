// The one answer to "what can happen to this place between here and there?"
//
// A place is a variable, or the item of an array under a key. Two questions are asked of one:
//
// - Does it still hold what it did at an earlier access? That walks back to the access, and looks
//   for an instruction whose effects may write it.
// - Is it dead, so that what it holds no longer matters? That walks ahead, and must find it
//   overwritten on every path before an instruction whose effects may read it.
//
// "May" goes by sites and by the effects of callees. "Must" goes by SSA names, and a name stands
// for one array or scope only until its definition runs again; the walk ahead forgets it there.
#pragma once

#include "frontend/optimiser/analysis/call_graph.h"
#include "frontend/optimiser/analysis/lifetimes.h"

namespace rock::rir {

/// The place that a load, a store or an access by a key that is no array names.
struct Place {
  const Value *access;
  /// The scope or the container, if there is one, and the key in a container.
  const Value *holder = nullptr;
  const Value *key = nullptr;

  static std::optional<Place> of(const Value &access);

  /// The scope of a variable that an instruction names, or null.
  static Value *scopeOf(const Value &access);

  const Sites &sites() const { return access->operands.front()->type.sites; }
  /// Whether both name one place, where the holder and the key of each are at hand.
  bool operator==(const Place &other) const;
};

/// What an access shows its place to hold, or null.
template <typename V> V *valueAfter(V &access) {
  if (access.op == Op::Load || access.op == Op::Get)
    return &access;
  if (access.op == Op::Store)
    return access.operands.front();
  return access.op == Op::ArraySet ? access.operands.back() : nullptr;
}

/// Answers for one function that does not change meanwhile.
class Memory {
public:
  explicit Memory(const Function &function);

  const Effects &effectsOf(const Value &instruction) const;

  /// Whether two accesses to one array are surely to different items.
  bool haveOtherKeys(const Value &one, const Value &other) const;
  bool mayWrite(const Value &instruction, const Place &place) const;
  bool mayRead(const Value &instruction, const Place &place) const;

  /// Whether nothing writes a place between its access and `later`, which that dominates.
  bool isUnchanged(const Place &place, const Value &later) const;

  /// Whether nothing reads what a place holds from `start` on, by mayRead or by the given test. The
  /// access to the place dominates `start`.
  bool isDead(const Place &place, const Value &start) const;
  bool isDead(const Place &place, const Value &start, InstructionTest reads) const;

private:
  const Function &function_;
  const CallGraph &calls_;
  mutable std::vector<const Effects *> effects_;
  mutable std::deque<Effects> ownEffects_;
};

} // namespace rock::rir
