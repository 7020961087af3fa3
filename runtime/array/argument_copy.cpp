// The copy of an array that a function gets as its argument.
//
// An array that nothing else holds is its own copy, but in a deep copy so must be all that it
// holds. The copy goes only through the arrays that are open; seals.h says what becomes of the
// rest.

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/array/seals.h"
#include "runtime/core/error.h"
#include "runtime/core/rules.h"

#include <algorithm>
#include <utility>

namespace rock::rt {
namespace {

/// Puts the copy of an opening in its place.
void replace(Array &array, const Opening &opening) {
  const Value copy = valueOf(*opening.copy);
  if (is(opening.key, Tag::Unset))
    release(std::exchange(fieldsOf(array)[static_cast<size_t>(opening.key.bits)], copy));
  else if (is(opening.key, Tag::Int) && intIn(opening.key) >= 0)
    setItem(array, opening.key.bits, copy);
  else
    setKeyed(array, opening.key, copy);
}

/// Copies nested arrays from the inside out, and seals each that it can if the song is watching.
///
/// It counts on there being no cycle, and so copies an array each time that it is reached. What it
/// has begun when it meets one, it hands to copyWithCycles.
class DeepCopier {
public:
  explicit DeepCopier(bool seals) : seals_(seals) {}

  /// Gives the copy, or null if the array is its own.
  Array *copy(Array &root) {
    for (enter(root, root.object.references == 1);;) {
      Array *copy = nullptr;
      if (const size_t next = frames_.top().next; next == openings_.all().size()) {
        copy = leave();
      } else if (Array &inner = *openings_.all()[next].inner; hasFlag(inner, kVisitingFlag)) {
        copy = startAgainWithCycles();
      } else if (!isAlone(inner) || !seals_ || !hasFlag(inner, kSettledFlag)) {
        enter(inner, isAlone(inner) && frames_.top().isOurs && !isSharing(*frames_.top().array));
        continue;
      }
      if (frames_.isEmpty())
        return copy;
      finishOpening(copy);
    }
  }

private:
  struct Frame {
    Array *array;
    size_t first; ///< Of its openings, which are the last while it is on top.
    size_t next;
    bool isOurs; ///< Whether only the argument leads to it, so that it can change in place.
  };

  /// Whether nothing but the array on top holds one of its own.
  bool isAlone(const Array &inner) {
    const Array &holder = *frames_.top().array;
    return inner.object.references == 1 &&
           !(isSharing(holder) && hasFlag(backingOf(holder), kAliasingFlag));
  }

  void enter(Array &array, bool isOurs) {
    takeBackIfAlone(array);
    const size_t first = openings_.all().size();
    frames_.push({&array, first, first, isOurs});
    findOpenings(array, seals_, openings_);
    if (!isOurs)
      array.object.flags |= kVisitingFlag;
  }

  void finishOpening(Array *copy) {
    Frame &frame = frames_.top();
    Opening &opening = openings_.all()[frame.next++];
    opening.copy = copy;
    if (Array &kept = copy ? *copy : *opening.inner; seals_ && hasFlag(kept, kSettledFlag)) {
      kept.object.seal = Seal::Sole;
      frame.array->object.flags |= kHoldsSealedFlag;
    }
    // At once, as the next opening may be the only other holder of the original.
    if (copy && frame.isOurs) {
      replace(*frame.array, opening);
      noteIfOpen(*frame.array, opening.key, valueOf(*copy));
      opening = {opening.key, copy};
    }
  }

  /// Gives the copy of the array on top, or null if it needs none.
  Array *leave() {
    const Frame frame = frames_.pop();
    Array &original = *frame.array;
    clearFlags(original, kVisitingFlag);
    const std::span<Opening> open = dropSealed(frame.first);
    if (seals_)
      recordOpenings(original, open);
    Array *copy = nullptr;
    if (!frame.isOurs && (!seals_ || !open.empty() || frames_.isEmpty() || !isAlone(original)))
      copy = &copyWith(original, open);
    openings_.truncate(frame.first);
    return copy;
  }

  std::span<Opening> dropSealed(size_t first) {
    const std::span<Opening> all = openings_.all().subspan(first);
    return {all.begin(), std::remove_if(all.begin(), all.end(), [](const Opening &opening) {
              return isSealed(valueOf(*opening.inner));
            })};
  }

  Array &copyWith(Array &original, std::span<const Opening> open) const {
    const bool shares = open.empty() || isWorthSharing(original);
    Array &copy = shares ? shallowCopy(original) : eagerCopy(original);
    for (const Opening &opening : open)
      replace(copy, opening);
    const auto hasSealedCopy = [](const Opening &opening) {
      return isSealed(valueOf(*opening.copy));
    };
    if (seals_ && std::ranges::all_of(open, hasSealedCopy))
      recordOpenings(copy, {});
    else
      unsettle(copy);
    return copy;
  }

  /// Drops the unfinished copy of the outermost array that has another holder, which is no larger
  /// than the right one. Those around that have one holder each, so none is in a cycle.
  [[gnu::noinline]] Array *startAgainWithCycles() {
    Array *outermost = nullptr;
    while (!frames_.isEmpty() && !frames_.top().isOurs) {
      const Frame frame = frames_.pop();
      for (const Opening &opening : openings_.all().subspan(frame.first))
        if (opening.copy)
          release(valueOf(*opening.copy));
      openings_.truncate(frame.first);
      outermost = frame.array;
      clearFlags(*outermost, kVisitingFlag);
    }
    return &copyWithCycles(*outermost);
  }

  bool seals_;
  WorkStack<Frame> frames_;
  WorkStack<Opening> openings_;
};

[[gnu::noinline]] Value copyDeeply(Value argument, bool seals) {
  Array *copy = DeepCopier(seals).copy(arrayIn(argument));
  if (copy)
    release(std::exchange(argument, valueOf(*copy)));
  return argument;
}

} // namespace

ROCK_CALL Value rock_copy_argument(Value argument, Place place) {
  if (!is(argument, Tag::Array) || !rules().copiesArgumentsDeeply)
    return rock_unshare(argument, place);
  currentPlace = place;
  collectCyclesIfDue();
  return copyDeeply(argument, /*seals=*/false);
}

ROCK_CALL Value rock_copy_watched(Value argument, Place place) {
  if (!is(argument, Tag::Array))
    return argument;
  currentPlace = place;
  collectCyclesIfDue();
  Array &array = arrayIn(argument);
  constexpr unsigned kDeepestRecursion = 64;
  if (hasFlag(array, kSettledFlag))
    recordOpenings(array, {});
  else if (!settleQuickly(array, kDeepestRecursion))
    return copyDeeply(argument, /*seals=*/true);
  return valueOf(uniqueArray(array));
}

} // namespace rock::rt
