#include "driver/phase_timer.h"

#include "llvm/Support/Format.h"

namespace rock::driver {

void PhaseTimer::finish(llvm::StringLiteral phase) {
  const Clock::time_point now = Clock::now();
  phases_.emplace_back(phase, now - last_);
  last_ = now;
}

void PhaseTimer::print(llvm::raw_ostream &out) const {
  const auto printLine = [&](llvm::StringRef name, Milliseconds time) {
    out << llvm::format("%9.2f ms  ", time.count()) << name << '\n';
  };
  for (const auto &[name, time] : phases_)
    printLine(name, time);
  printLine("total", last_ - first_);
}

} // namespace rock::driver
