#include "runtime/operators/equality.h"

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/core/work_stack.h"
#include "runtime/number/number.h"
#include "runtime/number/number_parse.h"
#include "runtime/operators/coercion.h"

#include <algorithm>
#include <utility>

namespace rock::rt {
namespace {

bool areEqualNumbers(Value left, Value right) {
  return compareNumbers(left, right) == Order::Equal;
}

/// Whether a string is one of the words for `truth`, in any case.
bool namesBoolean(Text text, bool truth) {
  static constexpr Text kWords[2][4] = {{"false", "wrong", "no", "lies"},
                                        {"true", "right", "yes", "ok"}};
  for (const Text word : kWords[truth]) {
    bool matches = word.length == text.length;
    for (uint32_t index = 0; matches && index < word.length; ++index)
      matches = (text[index] | 0x20) == word[index];
    if (matches)
      return true;
  }
  return false;
}

/// Puts the value with this tag on the left, and says whether there is one.
bool leadWith(Tag tag, Value &left, Value &right) {
  if (is(right, tag))
    std::swap(left, right);
  return is(left, tag);
}

/// Rockstar 1's equality of values that are not both strings or both arrays.
bool areLooselyEqual(Value left, Value right) {
  if (leadWith(Tag::Bool, left, right)) {
    if (isText(right) && rules().stringsNameBooleans)
      return namesBoolean(textIn(right), left.bits);
    if (left.bits)
      return !is(right, Tag::Array) && isTruthy(right);
  }
  if (leadWith(Tag::Array, left, right) && isText(right) && arrayIn(left).length > 0)
    return false;
  const auto numberOrZero = [](Value value) {
    return is(value, Tag::Mysterious) ? makeInt(0) : looseNumberIn(value);
  };
  return areEqualNumbers(numberOrZero(left), numberOrZero(right));
}

/// Rockstar 2's equality of values that are not both strings or both arrays.
bool areTotallyEqual(Value left, Value right) {
  if (leadWith(Tag::Bool, left, right))
    return isTruthy(left) == isTruthy(right);
  // These two are not each other's mirror image in Rockstar 2.
  if (is(left, Tag::Mysterious))
    return is(right, Tag::Mysterious) || is(right, Tag::Null);
  if (is(right, Tag::Mysterious))
    return is(left, Tag::Array) && arrayIn(left).length == 0;
  if (isText(left))
    std::swap(left, right);
  if (!isText(right))
    return areEqualNumbers(numberIn(left), numberIn(right));
  if (textIn(right).length == 0)
    return isZero(numberIn(left));
  const Value number = isNumber(left) ? parseNumber(textIn(right)) : kUnset;
  return !is(number, Tag::Unset) && areEqualNumbers(left, number);
}

/// The equality of values that are not both arrays, or strings of one form.
[[gnu::noinline]] bool areEqualUnlessArrays(Value left, Value right) {
  if (isText(left) && isText(right))
    return false;
  if (leadWith(Tag::Function, left, right)) {
    if (is(right, Tag::Bool))
      return right.bits && rules().totalOperators;
    return is(right, Tag::Function) && left.bits == right.bits;
  }
  return rules().totalOperators ? areTotallyEqual(left, right) : areLooselyEqual(left, right);
}

/// Compares arrays by their contents. A pair of nested arrays is taken to be equal from the time
/// that it is first met, so cycles end and no pair is compared twice.
class ArrayComparer {
public:
  /// `areAlike` compares the items that are not both arrays.
  explicit ArrayComparer(bool (*areAlike)(Value, Value)) : areAlike_(areAlike) {}
  ~ArrayComparer() { met_.clear(); }

  bool compare(const Array &left, const Array &right) {
    for (Pair pair{&left, &right}; haveEqualContents(*pair.left, *pair.right);
         pair = pending_.pop())
      if (pending_.isEmpty())
        return true;
    return false;
  }

private:
  struct Pair {
    const Array *left;
    const Array *right;
  };

  bool haveEqualContents(const Array &left, const Array &right) {
    if (&left == &right)
      return true;
    return left.length == right.length && haveEqualItems(left, right) &&
           (!rules().totalOperators || haveEqualEntries(left, right));
  }

  bool haveEqualItems(const Array &left, const Array &right) {
    if (sparseListOf(left) || sparseListOf(right)) [[unlikely]]
      return haveEqualStoredItems(left, right);
    for (uint64_t index = 0; index < left.length; ++index)
      if (!mayBeEqual(itemAt(left, index), itemAt(right, index)))
        return false;
    return true;
  }

  /// Where both have a hole they are equal, so only what either stores needs a look.
  [[gnu::noinline]] bool haveEqualStoredItems(const Array &left, const Array &right) {
    const auto matchesRight = [&](uint64_t index, Value item) {
      return mayBeEqual(item, itemAt(right, index));
    };
    const auto matchesHoleOnLeft = [&](uint64_t index, Value item) {
      return !is(storedItemAt(left, index), Tag::Unset) || mayBeEqual(visibleItem(kUnset), item);
    };
    return allStoredItems(left, matchesRight) && allStoredItems(right, matchesHoleOnLeft);
  }

  bool haveEqualEntries(const Array &left, const Array &right) {
    if (KeyedEntries(left).size() != KeyedEntries(right).size())
      return false;
    for (const KeyedEntries::Entry entry : KeyedEntries(left)) {
      const Value other = findKeyed(right, entry.key);
      if (is(other, Tag::Unset) || !mayBeEqual(entry.value, other))
        return false;
    }
    return true;
  }

  /// Compares two values, or leaves them for later if both are arrays.
  bool mayBeEqual(Value left, Value right) {
    if (!is(left, Tag::Array) || !is(right, Tag::Array))
      return areAlike_(left, right);
    // Both addresses make one key, whose tag is that of an Int.
    if (is(met_.exchange({left.bits << 8, right.bits}, kNull), Tag::Unset))
      pending_.push({&arrayIn(left), &arrayIn(right)});
    return true;
  }

  bool (*areAlike_)(Value, Value);
  WorkStack<Pair> pending_;
  Table met_;
};

[[gnu::noinline]] bool areEqualArrays(Value left, Value right) {
  return ArrayComparer(areEqual).compare(arrayIn(left), arrayIn(right));
}

bool areIdentical(Value left, Value right) {
  if (isNumber(left) && isNumber(right))
    return areEqualNumbers(left, right);
  if (is(left, Tag::String) && is(right, Tag::String))
    return equalText(textIn(left), textIn(right));
  return left.head == right.head && left.bits == right.bits;
}

/// Whether an array is nothing but whole numbers, as most that are keys are.
bool isListOfInts(const Array &array) {
  return hasLayout(array, Tag::Int) && array.holesEnd == 0 && !array.keyed &&
         shapeOf(array).fieldCount == 0;
}

std::span<const uint64_t> intsIn(const Array &list) {
  return {static_cast<const uint64_t *>(list.items), static_cast<size_t>(list.length)};
}

/// What an item adds to the hash of its list. A sum lets a sparse list give its items in any order.
uint64_t hashOfItem(uint64_t index, uint64_t hash) { return scramble(hash + index); }

/// Looks only so deep, since an array may be inside itself.
uint64_t hashToDepth(Value value, unsigned depth) {
  if (isText(value))
    return hashText(textIn(value));
  if (!is(value, Tag::Array)) {
    const Value canonical = preferInt(value);
    return scramble(canonical.bits + (canonical.head << 24 ^ canonical.head));
  }
  const Array &array = arrayIn(value);
  uint64_t hash = array.length;
  if (depth == 0)
    return hash;
  if (isListOfInts(array)) {
    uint64_t index = 0;
    for (const uint64_t bits : intsIn(array))
      hash += hashOfItem(index++, scramble(bits));
    return hash;
  }
  // What a hole reads as adds nothing, whether it is stored or not.
  allStoredItems(array, [&](uint64_t index, Value item) {
    if (item.head != visibleItem(kUnset).head)
      hash += hashOfItem(index, hashToDepth(item, depth - 1));
    return true;
  });
  // A sum, because the order of the entries does not count.
  for (const KeyedEntries::Entry entry : KeyedEntries(array))
    hash += scramble(hashToDepth(entry.key, depth - 1) ^ hashToDepth(entry.value, depth - 1) << 1);
  return hash;
}

/// Whether a walk through all that is in a value, at every way to it, meets few arrays.
bool isSmallTree(Value value, unsigned &allowance) {
  if (!is(value, Tag::Array))
    return true;
  if (allowance == 0)
    return false;
  --allowance;
  const Array &array = arrayIn(value);
  if (isListOfInts(array))
    return true;
  for (const KeyedEntries::Entry entry : KeyedEntries(array))
    if (!isSmallTree(entry.key, allowance) || !isSmallTree(entry.value, allowance))
      return false;
  return allStoredItems(array, [&](uint64_t, Value item) { return isSmallTree(item, allowance); });
}

} // namespace

bool areEqual(Value left, Value right) {
  ROCK_INVARIANT(!hasShorterForm(left) && !hasShorterForm(right), "a string has one form");
  if (left.head == right.head && (is(left, Tag::Int) || is(left, Tag::Char) || is(left, Tag::Word)))
    return left.bits == right.bits;
  if (is(left, Tag::String) && is(right, Tag::String))
    return equalText(textIn(objectIn<String>(left)), textIn(objectIn<String>(right)));
  if (is(left, Tag::Array) && is(right, Tag::Array))
    return areEqualArrays(left, right);
  return areEqualUnlessArrays(left, right);
}

bool haveSameContents(Value left, Value right) {
  const Array &first = arrayIn(left);
  const Array &second = arrayIn(right);
  if (isListOfInts(first) && isListOfInts(second))
    return std::ranges::equal(intsIn(first), intsIn(second));
  return ArrayComparer(areIdentical).compare(arrayIn(left), arrayIn(right));
}

uint32_t hashOfContents(Value array) {
  constexpr unsigned kMostArrays = 256;
  constexpr unsigned kDepthOfOthers = 3;
  unsigned allowance = kMostArrays;
  return static_cast<uint32_t>(
      hashToDepth(array, isSmallTree(array, allowance) ? kMostArrays : kDepthOfOthers));
}

ROCK_CALL Value rock_equal(Value left, Value right, Place place) {
  currentPlace = place;
  return makeBool(areEqual(left, right));
}

ROCK_CALL Value rock_identical(Value left, Value right, Place /*place*/) {
  return makeBool(areIdentical(left, right));
}

} // namespace rock::rt
