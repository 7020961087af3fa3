// The schedule in passes.def as data, and the check of its order.
#pragma once

#include "frontend/optimiser/pipeline.h"

namespace rock::rir::schedule {

/// Which levels have a step.
enum Levels : uint8_t {
  None,
  All,
  Inferring,    ///< From -O1, and with -g.
  Promoting,    ///< From -O1.
  Specialising, ///< From -O2.
};

struct Step {
  Pass pass;
  Levels levels = None;
};

struct Group {
  llvm::StringLiteral name;
  /// It is skipped for a module that has come further, as one that was read from a file may have.
  Stage latest;
  unsigned rounds;
  Step steps[5];
};

using enum Pass;

inline constexpr Group kGroups[] = {
#define RIR_GROUP(name, stage, rounds, ...) {name, Stage::stage, rounds, {__VA_ARGS__}},
#include "frontend/optimiser/passes.def"
};

/// Whether both passes have a step, and all those of the first come before those of the second.
constexpr bool isOrdered(Pass earlier, Pass later) {
  bool hasEarlier = false;
  bool hasLater = false;
  for (const Group &group : kGroups)
    for (const Step &step : group.steps) {
      if (step.levels != None && step.pass == earlier && hasLater)
        return false;
      hasEarlier |= step.levels != None && step.pass == earlier;
      hasLater |= step.levels != None && step.pass == later;
    }
  return hasEarlier && hasLater;
}

#define RIR_ORDER(earlier, later, reason) static_assert(isOrdered(earlier, later), reason);
#include "frontend/optimiser/passes.def"

} // namespace rock::rir::schedule
