#pragma once

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <chrono>
#include <vector>

namespace rock::driver {

/// Measures the phases of a compilation, which follow one another, by the wall clock.
class PhaseTimer {
public:
  /// Records that the time since the last phase ended went to `phase`.
  void finish(llvm::StringLiteral phase);

  /// The same for a part of the phase that is under way. Parts of one name add up.
  void finishPart(llvm::StringLiteral part);

  /// Prints one line for each phase and part, and their total.
  void print(llvm::raw_ostream &out) const;

private:
  using Clock = std::chrono::steady_clock;
  using Milliseconds = std::chrono::duration<double, std::milli>;
  using Parts = llvm::MapVector<llvm::StringRef, Milliseconds>;

  struct Phase {
    llvm::StringRef name;
    Milliseconds time;
    Parts parts;
  };

  Clock::time_point first_ = Clock::now();
  Clock::time_point last_ = first_;
  Clock::time_point lastPart_ = first_;
  std::vector<Phase> phases_;
  Parts parts_;
};

} // namespace rock::driver
