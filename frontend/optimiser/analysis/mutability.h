// Which arrays of a song still change once they are built.
//
// Most records, tuples and tree nodes are filled in where they are made and only read from then on.
// Those need no copy on a call, and cannot be in a cycle.

#pragma once

#include "frontend/rir/aliases.h"

namespace rock::rir {

/// A snapshot, by site, of a song whose types are inferred.
class Mutability {
public:
  Mutability(const Module &module, const Nesting &nesting);

  /// Whether nothing can tell an array from `sites` from a copy of it that is one level deep.
  bool areFrozen(const Sites &sites) const { return !sites.overlaps(changed_ | told_); }
  /// Whether an array from `sites` can change while something else holds it.
  bool mayChange(const Sites &sites) const { return sites.overlaps(changed_); }
  /// Whether an array from `sites` can be inside itself, also by way of a closure.
  bool mayCycle(const Sites &sites) const { return sites.overlaps(cyclic_); }
  const Sites &cyclic() const { return cyclic_; }

private:
  void survey(const Module &module, const Nesting &nesting);

  Sites changed_;
  Sites told_;
  Sites cyclic_;
};

} // namespace rock::rir
