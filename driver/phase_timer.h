#pragma once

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

  /// Prints one line for each phase, and their total.
  void print(llvm::raw_ostream &out) const;

private:
  using Clock = std::chrono::steady_clock;
  using Milliseconds = std::chrono::duration<double, std::milli>;

  Clock::time_point first_ = Clock::now();
  Clock::time_point last_ = first_;
  std::vector<std::pair<llvm::StringRef, Milliseconds>> phases_;
};

} // namespace rock::driver
