// The counters of a hot loop, and how many rounds they allow it.
#pragma once

#include "frontend/optimiser/analysis/loops.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallPtrSet.h"

#include <functional>

namespace rock::rir {

/// What each round adds to a parameter of the header: `constant`, or else plus or minus a `value`.
struct Step {
  int64_t constant = 0;
  Value *value = nullptr;
  bool isSubtracted = false;

  bool operator==(const Step &) const = default;
};

/// The test in a header: the loop goes on while `tested` has not passed `bound`.
struct Limit {
  Value *tested; ///< A counter, give or take something that does not change.
  Value *counter;
  Value *bound;
  bool rises;
  /// Whether it also stops at the bound.
  bool isStrict;
  /// The branch of the header takes the edge with this index to go on.
  unsigned staying;
};

/// A snapshot of the whole numbers in a loop that change by the same amount in each round.
class Induction {
public:
  using Test = std::function<bool(const Value &)>;

  /// `isInvariant` says whether a value is the same in every round.
  Induction(const Loop &loop, Test isInvariant);

  const llvm::SmallMapVector<const Value *, Step, 4> &counters() const { return counters_; }
  /// Whether a value is a counter, or a sum of such values times invariants. It then lies between
  /// what it is in the first round and in the last, and so does each step of computing it.
  bool isLinear(const Value &value) const { return linear_.contains(&value); }
  const std::optional<Limit> &limit() const { return limit_; }

  /// The rounds of a full run that starts by `entry`, if they are always the same.
  std::optional<uint64_t> constantRounds(const Edge &entry) const;

private:
  std::optional<Step> stepOf(const Value &parameter, const Value *next) const;
  Value *counterIn(Value *value) const;
  void findLimit();

  const Loop &loop_;
  Test isInvariant_;
  llvm::SmallMapVector<const Value *, Step, 4> counters_;
  llvm::SmallPtrSet<const Value *, 16> linear_;
  std::optional<Limit> limit_;
};

} // namespace rock::rir
