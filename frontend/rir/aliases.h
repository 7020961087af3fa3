// Which values are one value under different types, and which arrays may be one array.

#pragma once

#include "frontend/rir/semantics.h"

namespace rock::rir {

/// The value whose reference `value` shares: itself, unless it is an alias that may be on the heap.
template <typename V> V *sourceOf(V *value) {
  while (isAlias(*value) && value->type.mayBe(kHeap))
    value = value->operands.front();
  return value;
}

/// Whether a value is part of the executable, and so needs no owner.
inline bool isStatic(const Value &value) {
  return value.isConstant() || (value.op == Op::Closure && value.operands.empty());
}

/// How the arrays from each site can be nested in those from others, once types are inferred.
class Nesting {
public:
  explicit Nesting(const Module &module);

  /// The sites of all arrays that can be nested in those from `sites`, at any depth.
  Sites nestedIn(const Sites &sites) const;
  Sites withNested(const Sites &sites) const { return sites | nestedIn(sites); }

  /// The arrays that can be the key of an entry, or be nested in one.
  Sites inKeys() const { return inKeys_; }

  /// The arrays in which going through them can tell a copy from the original: those that can be
  /// inside themselves, or hold something that is not equal to itself.
  Sites telling() const { return telling_; }

private:
  std::vector<Sites> nested_;
  Sites inKeys_;
  Sites telling_;
};

} // namespace rock::rir
