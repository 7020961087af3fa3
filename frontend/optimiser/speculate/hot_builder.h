// Builds the hot version of a region: its values, its checks and their side exits.
#pragma once

#include "frontend/optimiser/speculate/handover.h"

#include "llvm/ADT/MapVector.h"

namespace rock::rir {

/// A Builder that knows the hot value of each original one, and where a failed check resumes.
///
/// Checks share a side exit until something happens that must not be redone, so a loop of pure
/// arithmetic has one side exit, at its head.
class HotBuilder : public Builder {
public:
  HotBuilder(Handover &handover, const Edition &edition)
      : Builder(handover.function()), handover_(handover), edition_(edition) {}

  const Edition &edition() const { return edition_; }

  /// Makes this the version that rests on the hope with a number, whose failures its exits count.
  void restOn(int64_t hope) { hope_ = hope; }

  /// Starts to fill `block`, in which checks may leave by `exit` unless that is null.
  void start(Block *block, Block *exit);
  /// Says which generic instruction is being mirrored.
  void setResumePoint(ResumePoint point);
  /// The side exit that a check would take now, or null if it would need a new one.
  Block *exitInForce() const { return exit_; }
  /// The side exit for a check here, made if there is none in force.
  Block *requireExit();
  /// Sends the checks that follow to another hot version, until the exit is retired.
  void exitTo(Block *other) { openExit(block()->heat, other); }
  /// Notes that the work so far must not be redone.
  void retireExit() { exit_ = nullptr; }

  /// Says that a value from outside the region has one of `tags` wherever hot code uses it.
  void addInvariant(Value *original, Tags tags) { invariants_[original] = tags; }
  /// Makes that true, on a way in from generic code.
  void checkInvariants();

  /// The hot value of `original`.
  Value *use(Value *original);
  /// Makes `hot` the value of `original` from here on.
  void define(Value *original, Value *hot);
  /// The hot value of `original`, checked to have one of `tags`.
  Value *expect(Value *original, Tags tags);
  /// The same, and as a Double if that is how the edition can hold all of `tags`.
  Value *conform(Value *original, Tags tags);

  /// A hot value, checked to have one of `tags`.
  Value *narrowChecked(Value *hot, Tags tags);

  /// Leaves unless `condition` is true. Gives the guard.
  Value *check(Value *condition) { return computeChecked(Op::Check, condition); }
  /// Makes sure that later passes can leave from here.
  void keepExit();
  /// Appends an instruction that was made elsewhere, with a side exit.
  Value *appendChecked(Value *instruction);
  /// Appends an instruction with a side exit.
  Value *computeChecked(Op op, llvm::ArrayRef<Value *> operands);

private:
  void openExit(Heat heat, Block *target, std::optional<int64_t> failedHope = std::nullopt);

  Handover &handover_;
  const Edition &edition_;
  ResumePoint resumePoint_;
  Block *exit_ = nullptr;
  llvm::MapVector<Value *, Tags> invariants_;
  std::optional<int64_t> hope_;
  /// The invariants that each way in makes Ints, and where it leaves them.
  llvm::DenseMap<const Value *, Variable *> converted_;
  /// Saves loading and checking a value twice in one run of instructions.
  llvm::DenseMap<const Value *, Value *> recent_;
};

} // namespace rock::rir
