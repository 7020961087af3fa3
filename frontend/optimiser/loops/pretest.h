// The test before a loop that shows some of its guards to be needless.
#pragma once

#include "frontend/optimiser/analysis/induction.h"
#include "frontend/optimiser/loops/loop_copier.h"

namespace rock::rir {

/// Where the items of a list lie, and how many of them the loop may touch.
struct ListView {
  Value *start = nullptr;
  Value *reach = nullptr;
};

/// Builds that test. Whatever fails in it leads to the loop as it was.
class Pretest {
public:
  /// `starts` are the arguments of the header. `copy` gets the values of what is hoisted.
  Pretest(Builder builder, Block *failure, const Loop &loop, const Induction &induction,
          llvm::ArrayRef<Value *> starts, LoopCopy &copy);

  Builder &builder() { return builder_; }

  Value *check(Value *condition) { return builder_.check(condition, failure_); }
  /// Computes and checks an invariant instruction.
  void hoist(const Value &instruction);
  /// Shows that a linear instruction cannot overflow.
  Guards proveInt(Value &instruction);
  /// The view of the invariant list of an access, or of its string if there is no layout.
  ListView viewFor(const Value &access, std::optional<Tag> layout);
  /// Shows that the linear or invariant index of an access is always that of an item in its view.
  Guards proveInRange(const Value &access, std::optional<Tag> layout);

private:
  /// The header runs once more than the rest, to find that the loop is over.
  enum Round : uint8_t { First, Last, Over };

  Value *compute(Op op, Value *left, Value *right);
  Value *valueIn(Round round, Value *value);
  Value *counterIn(Round round, Value *counter);
  Value *lastRound();

  Builder builder_;
  Block *failure_;
  const Loop &loop_;
  const Induction &induction_;
  LoopCopy &copy_;
  std::array<llvm::DenseMap<const Value *, Value *>, Over + 1> values_;
  Value *lastRound_ = nullptr;
  llvm::DenseMap<std::tuple<Op, const Value *, unsigned>, ListView> views_;
};

} // namespace rock::rir
