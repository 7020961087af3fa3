// Numbers are whole until seen otherwise.
//
// One fraction anywhere in a song makes fractions likely in all that it can reach, and code for
// those is many times slower on whole numbers. So a region that computes with such values gets a
// hot version in which they are whole, before the one for all that is likely. Even that one takes
// its subscripts to be whole. The first also hopes that what is seldom does not happen.
#pragma once

#include "frontend/optimiser/speculate/demands.h"

namespace rock::rir {

/// For as long as it lives, values that a region uses are likely to be what they are hoped to be.
class Hope {
public:
  enum Extent : uint8_t { ForSubscripts, ForAll };

  Hope(const Region &region, Extent extent, const ControlFlow &flow);
  Hope(const Hope &) = delete;
  ~Hope();

  /// Whether a version that rests on a hope for all is faster in `part` than one for `subscripts`.
  bool isWorthwhile(const Region &part, const Hope &subscripts, const Loops &loops) const;
  /// Whether a value can be whole and yet be no Int.
  static bool mayBeFraction(const Value &value) {
    return (value.likely | value.doubted).overlaps(kFraction);
  }

private:
  void narrow(Value *value);
  void narrowSubscripts(const ControlFlow &flow);
  void swapLayouts() const;

  const Region &region_;
  Extent extent_;
  /// What is likely without it.
  llvm::MapVector<Value *, Tags> likely_;
};

} // namespace rock::rir
