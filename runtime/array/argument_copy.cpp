// The copy of an array that a function gets as its argument.

#include "runtime/array/array_object.h"
#include "runtime/array/containers.h"
#include "runtime/core/error.h"
#include "runtime/core/rules.h"
#include "runtime/core/work_stack.h"

namespace rock::rt {
namespace {

/// Copies nested arrays from the outside in. An array that nothing else holds is its own copy.
///
/// An array that appears twice is copied twice, unless it is inside itself. Once that has been
/// seen, every array is copied once only, or a web of cycles would take exponential time.
class DeepCopier {
public:
  /// Replaces the reference in `bits` with one to a copy.
  void copyInPlace(uint64_t &bits) {
    detach(bits);
    while (!steps_.isEmpty()) {
      if (uint64_t *nested = steps_.pop())
        detach(*nested);
      else if (!hasMetCycle_)
        forgetOriginal();
    }
    while (!originals_.isEmpty())
      forgetOriginal();
  }

private:
  void detach(uint64_t &bits) {
    const Value value = makeValue(Tag::Array, bits);
    ArrayObject &original = arrayIn(value);
    if (original.visit != 0) {
      hasMetCycle_ = true;
      bits = retain(containerNumbered(original.visit)).bits;
      return release(value);
    }
    if (original.object.references == 1)
      return planNested(original);
    ArrayObject &copy = shallowCopy(original);
    bits = valueOf(copy).bits;
    original.visit = copy.number;
    originals_.push(&original);
    steps_.push(nullptr);
    planNested(copy);
  }

  void planNested(ArrayObject &array) {
    // Where copies are deep, only an array with none nested in it ever shares.
    if (isSharing(array) || !mayHoldArrays(array))
      return;
    forEachNested(array, [&](uint64_t head, uint64_t &bits) {
      if (is({head, bits}, Tag::Array))
        steps_.push(&bits);
    });
  }

  void forgetOriginal() {
    ArrayObject &original = *originals_.pop();
    original.visit = 0;
    release(valueOf(original));
  }

  WorkStack<uint64_t *> steps_;        ///< References to replace; null ends the latest original.
  WorkStack<ArrayObject *> originals_; ///< Counted. The `visit` of each is its copy's number.
  bool hasMetCycle_ = false;
};

} // namespace

ROCK_CALL Value rock_unshare(Value array, Place place) {
  currentPlace = place;
  collectCyclesIfDue();
  return valueOf(uniqueArray(arrayIn(array)));
}

ROCK_CALL Value rock_copy_argument(Value argument, Place place) {
  if (!is(argument, Tag::Array))
    return argument;
  currentPlace = place;
  collectCyclesIfDue();
  ArrayObject &array = arrayIn(argument);
  if (rules().copiesArgumentsDeeply && !isSharing(array) && mayHoldArrays(array)) {
    DeepCopier().copyInPlace(argument.bits);
    return argument;
  }
  return valueOf(uniqueArray(array));
}

} // namespace rock::rt
