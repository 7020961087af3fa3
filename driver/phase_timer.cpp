#include "driver/phase_timer.h"

#include "llvm/ADT/Twine.h"
#include "llvm/Support/Format.h"

namespace rock::driver {

void PhaseTimer::finishPart(llvm::StringLiteral part) {
  const Clock::time_point now = Clock::now();
  parts_[part] += now - lastPart_;
  lastPart_ = now;
}

void PhaseTimer::finish(llvm::StringLiteral phase) {
  const Clock::time_point now = Clock::now();
  phases_.push_back({phase, now - last_, std::exchange(parts_, {})});
  last_ = lastPart_ = now;
}

void PhaseTimer::print(llvm::raw_ostream &out) const {
  const auto printLine = [&](const llvm::Twine &name, Milliseconds time) {
    out << llvm::format("%9.2f ms  ", time.count()) << name << '\n';
  };
  for (const Phase &phase : phases_) {
    printLine(phase.name, phase.time);
    for (const auto &[name, time] : phase.parts)
      printLine("  " + name, time);
  }
  printLine("total", last_ - first_);
}

} // namespace rock::driver
