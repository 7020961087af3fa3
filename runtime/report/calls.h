// The calls that have led to an error.
//
// A call that is under way many times is named once, with a count. That folds any recursion, also
// one through several functions or in no regular order.

#pragma once

#include "runtime/abi.h"

namespace rock::rt {

/// An address above the frames of the song.
inline uintptr_t stackTop;

/// Each of the calls that are under way, from the innermost out.
class CallChain {
public:
  static CallChain ofError();

  /// How deep a full stack is, and which call comes last, depend on the optimiser. So this has
  /// only the outermost calls, and does not count them.
  static CallChain ofFullStack();

  /// Of a full stack: one of the calls that fill it, or zero if the target cannot tell.
  Place runaway() const { return runaway_; }

  void write() const;

private:
  struct Call {
    Place place;
    const char *callee;
    uint64_t count;
  };

  static constexpr uint32_t kMostCalls = 20;

  explicit CallChain(bool isStackFull);
  void addReturnAddress(uintptr_t address, uintptr_t frame);
  void add(Place place);
  void remove(uint32_t index);
  /// Where calls are left out, once there are too many.
  uint32_t gap() const { return isStackFull_ ? 0 : kMostCalls / 2; }

  bool isStackFull_;
  Call calls_[kMostCalls];
  uint32_t size_ = 0;
  uint64_t omitted_ = 0;
  const char *callee_ = nullptr; ///< The function of the frame before, if there was one.
  Place runaway_ = 0;
};

} // namespace rock::rt
