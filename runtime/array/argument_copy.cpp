// The copy of an array that a function gets as its argument.
//
// An array that nothing else holds is its own copy, but in a deep copy so must be all that it
// holds. To spare `tree = Insert taking tree` a walk over the whole tree, a copy leaves each array
// that it has been through settled. The compiler has the song say when it next reads an array out
// of that one or stores one in it, which it must do to reach anything deeper. The next copy then
// goes only where the song has been. A long array keeps a list of those places, and a short one a
// byte.

#include "runtime/array/cyclic_copy.h"
#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/array/sharing.h"
#include "runtime/core/error.h"
#include "runtime/core/rules.h"
#include "runtime/text/text.h"

#include <algorithm>
#include <new>

namespace rock::rt {
namespace {

/// An array that is longer than this to search notes the places that are exposed...
constexpr uint64_t kLongestSearch = 16;
/// ...until they are this part of all, which pays for a search.
constexpr uint64_t kPlacesPerNote = 4;

/// How many places a search for nested arrays goes through, beside the fields.
uint64_t searchLength(const Array &array) {
  const bool searchesList = array.layout == kMixedLayout || hasLayout(array, Tag::Array);
  return (searchesList ? array.length : 0) + (array.keyed ? annexOf(array)->entries().size() : 0);
}

/// The notes of a watched array, or null. An item is noted by its distance from the end of the
/// storage, which rolling does not change, and an entry by the complement of its position.
WorkStack<int64_t> *notesOf(const Array &array) {
  if (!hasFlag(array, kWatchedFlag) || !array.keyed || sparseListOf(array) || isSharing(array))
    return nullptr;
  // Fields among other entries would be met out of their order.
  const bool isInOrder = fieldsOf(array).empty() || (annexOf(array)->entries().empty() &&
                                                     annexOf(array)->earlyOrder < kFirstOrder);
  return isInOrder ? annexOf(array)->exposed : nullptr;
}

[[gnu::noinline]] void startNotes(Array &array) {
  WorkStack<int64_t> *&notes = requireAnnex(array).exposed;
  if (notes)
    notes->clear();
  else if (searchLength(array) > kLongestSearch)
    notes = new (allocate(sizeof *notes)) WorkStack<int64_t>;
}

void settle(Array &array) {
  if ((array.keyed || searchLength(array) > kLongestSearch) && !isSharing(array))
    startNotes(array);
  array.object.flags |= kSettledFlag | kWatchedFlag;
  array.object.exposed = 0;
}

/// Notes the place of a key, and says whether it could.
bool notePlace(const Array &array, Value key, WorkStack<int64_t> &notes) {
  if (notes.all().size() * kPlacesPerNote > searchLength(array))
    return false;
  if (is(key, Tag::Unset))
    key = makeValue(Tag::Int, array.length - 1);
  if (is(key, Tag::Int) && intIn(key) >= 0) {
    if (key.bits < array.length)
      notes.push(array.capacity - intIn(key));
    return true;
  }
  if (!is(key, Tag::Int) && !isText(key))
    return false;
  if (const KeyedEntry *entry = annexOf(array)->entryFor(shortestForm(key)))
    notes.push(~(entry - annexOf(array)->entries().data()));
  return true;
}

/// The item or the keyed value at a place that has been noted, or null if it is gone or no array.
uint64_t *arrayAtPlace(const Array &array, int64_t place) {
  if (place < 0) {
    Value &value = annexOf(array)->entries()[static_cast<size_t>(~place)].value;
    return is(value, Tag::Array) ? &value.bits : nullptr;
  }
  const auto index = static_cast<uint64_t>(array.capacity - place);
  if (index >= array.length || !is(storedItemAt(array, index), Tag::Array))
    return nullptr;
  return array.layout == kMixedLayout ? &static_cast<Value *>(array.items)[index].bits
                                      : &static_cast<uint64_t *>(array.items)[index];
}

/// Calls `visit(head, bits)` for all in a dense array with no table that may have been exposed.
template <typename Visit> void forEachExposed(const Array &array, Visit visit) {
  const unsigned exposed = hasFlag(array, kWatchedFlag) ? array.object.exposed : UINT8_MAX;
  const auto isExposed = [&](uint64_t place) { return exposed >> place % 8 & 1; };
  for (uint64_t index = 0, length = searchLength(array); index < length; ++index)
    if (isExposed(array.capacity - index)) {
      const Value item = storedItemAt(array, index);
      visit(item.head, item.bits);
    }
  for (size_t slot = 0; slot < fieldsOf(array).size(); ++slot)
    if (isExposed(slot))
      visit(fieldsOf(array)[slot].head, fieldsOf(array)[slot].bits);
}

/// Settles a watched array that has no other holder, if the same is true of all that it holds down
/// to some depth, as after a move. Says whether it could.
bool settleInPlace(Array &array, unsigned depth) {
  if (depth == 0 || isSharing(array))
    return false;
  bool isAlone = true;
  const auto visit = [&](uint64_t head, uint64_t bits) {
    if (!is({head, bits}, Tag::Array) || !isAlone)
      return;
    Array &nested = arrayIn({head, bits});
    const bool isUnique = nested.object.references == 1;
    isAlone = (isUnique && hasFlag(nested, kSettledFlag)) || shapeOf(nested).isFrozen ||
              (isUnique && settleInPlace(nested, depth - 1));
  };
  if (WorkStack<int64_t> *notes = notesOf(array)) {
    for (const int64_t place : notes->all())
      if (const uint64_t *bits = arrayAtPlace(array, place))
        visit(static_cast<uint64_t>(Tag::Array), *bits);
    for (const Value &field : fieldsOf(array))
      visit(field.head, field.bits);
  } else if (array.keyed || sparseListOf(array)) {
    forEachNested(array, visit);
  } else {
    forEachExposed(array, visit);
  }
  if (isAlone)
    settle(array);
  return isAlone;
}

/// Copies nested arrays from the outside in.
///
/// It counts on there being no cycle, and so copies an array each time that it is reached. What it
/// has begun when it meets one, it hands to copyWithCycles.
class DeepCopier {
public:
  explicit DeepCopier(bool isWatched) : isWatched_(isWatched) {}

  /// Replaces the reference in `bits` with one to a copy.
  void copyInPlace(uint64_t &bits) {
    detach(bits);
    while (!steps_.isEmpty()) {
      if (uint64_t *nested = steps_.pop())
        detach(*nested);
      else
        forgetOriginal();
    }
    if (hasMetCycle_)
      unsettleAll(bits);
  }

private:
  struct Original {
    Array *array;   ///< Counted.
    uint64_t *bits; ///< The reference that now leads to its copy.
  };

  void detach(uint64_t &bits) {
    const Value value = makeValue(Tag::Array, bits);
    Array &original = arrayIn(value);
    if (hasFlag(original, kVisitingFlag))
      return startAgainWithCycles();
    if (original.object.references == 1)
      return reuse(original);
    const bool isFlat = !mayHoldArrays(original);
    Array &copy = isFlat ? flatCopy(original) : eagerCopy(original);
    bits = valueOf(copy).bits;
    original.object.flags |= kVisitingFlag;
    originals_.push({&original, &bits});
    steps_.push(nullptr);
    if (!isFlat)
      forEachNested(copy, [&](uint64_t head, uint64_t &nested) { plan(head, nested); });
    if (isWatched_)
      settle(copy);
  }

  void reuse(Array &array) {
    if (isWatched_ && hasFlag(array, kSettledFlag))
      return;
    if (WorkStack<int64_t> *notes = isWatched_ ? notesOf(array) : nullptr) {
      planExposed(array, *notes);
    } else if (!isSharing(array) || mayHoldArrays(array)) {
      makeWritable(array);
      forEachNested(array, [&](uint64_t head, uint64_t &nested) { plan(head, nested); });
    }
    if (isWatched_)
      settle(array);
  }

  void plan(uint64_t head, uint64_t &bits) {
    if (!is({head, bits}, Tag::Array))
      return;
    const Array &nested = arrayIn({head, bits});
    const bool isDone =
        isWatched_ && nested.object.references == 1 && hasFlag(nested, kSettledFlag);
    if (!isDone && !shapeOf(nested).isFrozen)
      steps_.push(&bits);
  }

  /// Plans the places that the song has been to, each once and in the order of a search.
  void planExposed(Array &array, WorkStack<int64_t> &notes) {
    const std::span<int64_t> places = notes.all();
    sortDescending(places);
    size_t next = 0;
    const auto planWhile = [&](bool isItem) {
      for (; next < places.size() && (places[next] > 0) == isItem; ++next)
        if (next == 0 || places[next] != places[next - 1])
          if (uint64_t *bits = arrayAtPlace(array, places[next]))
            plan(static_cast<uint64_t>(Tag::Array), *bits);
    };
    planWhile(/*isItem=*/true);
    for (Value &field : fieldsOf(array))
      plan(field.head, field.bits);
    planWhile(/*isItem=*/false);
  }

  static void sortDescending(std::span<int64_t> places) {
    const auto isGreater = [](int64_t left, int64_t right) { return left > right; };
    std::make_heap(places.begin(), places.end(), isGreater);
    std::sort_heap(places.begin(), places.end(), isGreater);
  }

  /// Drops the unfinished copy of the outermost original, which is no larger than the right one.
  /// The arrays around that are reused: each has one holder, so none is in a cycle.
  [[gnu::noinline]] void startAgainWithCycles() {
    hasMetCycle_ = true;
    const Original outermost = originals_.all().front();
    retain(valueOf(*outermost.array));
    while (!originals_.isEmpty())
      if (!steps_.pop())
        forgetOriginal();
    release(makeValue(Tag::Array, *outermost.bits));
    *outermost.bits = valueOf(copyWithCycles(*outermost.array)).bits;
    release(valueOf(*outermost.array));
  }

  void forgetOriginal() {
    Array &original = *originals_.pop().array;
    clearFlags(original, kVisitingFlag);
    release(valueOf(original));
  }

  /// The arrays of a cycle do have second holders.
  void unsettleAll(uint64_t &outermost) {
    for (steps_.push(&outermost); !steps_.isEmpty();)
      if (Array &array = arrayIn(makeValue(Tag::Array, *steps_.pop()));
          hasFlag(array, kWatchedFlag)) {
        unsettle(array);
        forEachNested(array, [&](uint64_t head, uint64_t &bits) {
          if (is({head, bits}, Tag::Array))
            steps_.push(&bits);
        });
      }
  }

  bool isWatched_;
  bool hasMetCycle_ = false;
  WorkStack<uint64_t *> steps_; ///< References to replace; null ends the latest original.
  WorkStack<Original> originals_;
};

[[gnu::noinline]] Value copyArgument(Value argument, bool isWatched, Place place) {
  if (!is(argument, Tag::Array))
    return argument;
  if (!rules().copiesArgumentsDeeply)
    return rock_unshare(argument, place);
  currentPlace = place;
  collectCyclesIfDue();
  DeepCopier(isWatched).copyInPlace(argument.bits);
  return argument;
}

} // namespace

ROCK_CALL Value rock_copy_argument(Value argument, Place place) {
  return copyArgument(argument, /*isWatched=*/false, place);
}

ROCK_CALL Value rock_copy_watched(Value argument, Place place) {
  constexpr unsigned kDeepestRecursion = 64;
  currentPlace = place;
  if (is(argument, Tag::Array) && objectIn(argument).references == 1 &&
      settleInPlace(arrayIn(argument), kDeepestRecursion))
    return argument;
  return copyArgument(argument, /*isWatched=*/true, place);
}

ROCK_CALL void rock_expose(Value container, Value key, Place place) {
  if (!is(container, Tag::Array))
    return;
  currentPlace = place;
  Array &array = arrayIn(container);
  WorkStack<int64_t> *notes = notesOf(array);
  clearFlags(array, kSettledFlag);
  if (!notes || !notePlace(array, key, *notes))
    unsettle(array);
}

} // namespace rock::rt
