// Builds a hot version of a region beside its generic one.
#pragma once

#include "frontend/optimiser/speculate/demands.h"
#include "frontend/optimiser/speculate/handover.h"

namespace rock::rir {

/// How generic code gets into a hot version.
struct WaysIn {
  /// Whether that is the usual way through the region, and not one for after a side exit.
  bool isFirstChoice = true;
  /// Whether it also can at the head of a loop inside another, which then has two ways in.
  bool entersInnerLoops = true;
  /// For a version that rests on a hope: its number, and the ways into the next version.
  std::optional<int64_t> hope = std::nullopt;
  const llvm::MapVector<Block *, Block *> *otherwise = nullptr;
};

/// Gives the block that generic code goes to in order to try each way in, by the block it is for.
llvm::SmallVector<std::pair<Block *, Block *>> cloneRegion(const Region &region, WaysIn ways,
                                                           const ControlFlow &flow,
                                                           const Loops &loops, Handover &handover);

} // namespace rock::rir
