// A search through nested arrays, for the claims that are about all that a value holds.
//
// A search before every store would make a linear song quadratic. So all searches draw on one
// allowance of steps, to which each adds a little, and leave out what they cannot pay for. A short
// song is thus checked in full, and a long one is slowed by a constant factor.

#pragma once

#include "runtime/array/entries.h"

namespace rock::rt {

class Search {
public:
  /// An array that has been reached, and a mark that its finder gave it.
  struct Find {
    const Array *array;
    bool mark;
  };

  Search() { allowance_ += kStepsForEach; }
  ~Search() { met_.clear(); }

  bool isDone() const { return pending_.isEmpty(); }
  Find next() { return pending_.pop(); }

  /// Reaches a value if it is an array, once with each mark.
  void reach(Value value, bool mark = false) {
    if (is(value, Tag::Array) &&
        is(met_.exchange(makeValue(Tag::Int, value.bits + mark), kNull), Tag::Unset))
      pending_.push({&arrayIn(value), mark});
  }

  /// Calls `visit(Value)` for the keys of the table of an array, if the allowance lasts.
  template <typename Visit> void forEachKey(const Array &array, Visit visit) {
    applyAnyPatches(array);
    if (array.keyed && pay(annexOf(array)->entries().size()))
      for (const KeyedEntry &entry : annexOf(array)->entries())
        visit(entry.key);
  }

  /// The same for its keys and all else in it that may be an array or a function.
  template <typename Visit> void forEachHeld(const Array &array, Visit visit) {
    forEachKey(array, visit);
    if (pay(1 + fieldsOf(array).size() + itemsToSearch(array) + KeyedEntries(array).size()))
      forEachNested(array, [&](uint64_t head, uint64_t bits) { visit(Value{head, bits}); });
  }

private:
  static constexpr uint64_t kFirstAllowance = uint64_t{1} << 22;
  static constexpr uint64_t kStepsForEach = 16;

  static uint64_t itemsToSearch(const Array &array) {
    if (const SparseList *sparse = sparseListOf(array))
      return sparse->items.entries().size();
    return array.layout < static_cast<uint8_t>(Tag::Array) ? 0 : array.length;
  }

  static bool pay(uint64_t steps) {
    if (steps > allowance_)
      return false;
    allowance_ -= steps;
    return true;
  }

  static inline uint64_t allowance_ = kFirstAllowance;
  WorkStack<Find> pending_;
  Table met_;
};

} // namespace rock::rt
