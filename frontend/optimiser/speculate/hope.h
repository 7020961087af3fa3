// Numbers are whole until seen otherwise.
//
// One fraction anywhere in a song makes fractions likely in all that it can reach, and code for
// those is many times slower on whole numbers. So a region that computes with such values gets a
// hot version in which they are whole, before the one for all that is likely.
#pragma once

#include "frontend/optimiser/speculate/demands.h"

namespace rock::rir {

/// For as long as it lives, the values that a region uses are likely to be what they are hoped to.
class Hope {
public:
  Hope(const Region &region, const Loops &loops);
  Hope(const Hope &) = delete;
  ~Hope();

  /// Whether a version that rests on it would be faster.
  bool isWorthwhile() const;
  /// Whether a value can be whole and yet be no Int.
  bool mayBeFraction(Value *value) const {
    return (value->likely | likely_.lookup(value)).overlaps(kFraction);
  }

private:
  const Region &region_;
  const Loops &loops_;
  /// What is likely without it.
  llvm::MapVector<Value *, Tags> likely_;
};

} // namespace rock::rir
