// Reading and writing with `at`: the items and entries of arrays, the characters of strings and the
// bits of numbers.

#include "runtime/operators/subscript.h"

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/io/show.h"
#include "runtime/number/number.h"
#include "runtime/operators/coercion.h"
#include "runtime/text/string_object.h"

#include <algorithm>

namespace rock::rt {
namespace {

/// In Rockstar 1, as in JavaScript, whole numbers from here up are keys and not indices.
constexpr uint64_t kLooseIndexLimit = UINT32_MAX;

/// A whole decimal has this many bits, not counting its sign.
constexpr uint64_t kBitsInNumber = 96;

/// Whether a key in canonical form belongs to the list.
bool isIndex(Value key) {
  return is(key, Tag::Int) && intIn(key) >= 0 &&
         (key.bits < kLooseIndexLimit || rules().totalOperators);
}

/// Whether a key is plainly that of an entry and in canonical form, as most such keys are.
bool isPlainKey(Value key) {
  uint16_t first = static_cast<uint8_t>(key.bits);
  if (is(key, Tag::String))
    first = textIn(key)[0];
  else if (!is(key, Tag::Word) && !is(key, Tag::Char))
    return is(key, Tag::Int);
  return rules().totalOperators || (first != '-' && (first < '0' || first > '9'));
}

/// The Int that prints as exactly this text, or Unset.
Value intSpeltBy(Text text) {
  constexpr uint32_t kLongestInt = 17;
  if (text.length == 0 || text.length > kLongestInt)
    return kUnset;
  const uint32_t start = text[0] == '-';
  if (start == text.length || (text[start] == '0' && text.length > 1))
    return kUnset;
  int64_t magnitude = 0;
  for (uint32_t index = start; index < text.length; ++index) {
    if (text[index] < '0' || text[index] > '9')
      return kUnset;
    magnitude = 10 * magnitude + (text[index] - '0');
  }
  return magnitude <= kMaxExactInt ? makeInt(start == 0 ? magnitude : -magnitude) : kUnset;
}

Value canonicalTextKey(Value key) {
  const Value number = rules().totalOperators ? kUnset : intSpeltBy(textIn(key));
  return is(number, Tag::Int) ? number : key;
}

/// The one form of all the keys that name the same item or entry.
class CanonicalKey {
public:
  explicit CanonicalKey(Value key) : key_(isText(key) ? canonicalTextKey(key) : preferInt(key)) {
    if (!rules().totalOperators && !is(key_, Tag::Int) && !isText(key_)) [[unlikely]]
      loosen();
  }
  CanonicalKey(const CanonicalKey &) = delete;
  CanonicalKey &operator=(const CanonicalKey &) = delete;
  ~CanonicalKey() { release(spelling_); }

  operator Value() const { return key_; }

private:
  /// In Rockstar 1 null and arrays count as numbers, and every other key is its text.
  [[gnu::noinline]] void loosen() {
    if (is(key_, Tag::Null) || is(key_, Tag::Array))
      key_ = numberIn(key_);
    else
      key_ = spelling_ = makeString(TextOf(key_));
  }

  Value key_;
  Value spelling_ = kUnset;
};

/// The position in a string or a number that a key names, or one beyond any. Rockstar 2 drops a
/// fraction, and takes any value that has a number.
uint64_t positionIn(Value key) {
  const bool counts = rules().totalOperators ? isNumeric(key) : is(key, Tag::Null);
  Value number = preferInt(counts ? numberIn(key) : key);
  if (is(number, Tag::Decimal))
    number = roundNumber(number, Rounding::TowardsZero);
  return is(number, Tag::Int) ? number.bits : UINT64_MAX;
}

/// The whole part of a number in two's complement.
Uint128 bitsOf(Value number) {
  const Decimal whole = decimalIn(roundNumber(number, Rounding::TowardsZero));
  return negatedIf(whole.isNegative, whole.magnitude);
}

Value withBit(Value number, Value key, bool isSet) {
  const uint64_t position = positionIn(key);
  if (position >= kBitsInNumber)
    fail("a number has no bit at %", TextOf(key));
  const Uint128 bit = Uint128{1} << position;
  const Uint128 bits = isSet ? bitsOf(number) | bit : bitsOf(number) & ~bit;
  const bool hasMinus = bits >> 127;
  const Value result = nearestDecimal({negatedIf(hasMinus, bits), 0, hasMinus}, false);
  if (is(result, Tag::Unset))
    failOnOverflow(number, key);
  return result;
}

Value keyedValue(const Array &array, Value key) {
  const Value value = findKeyed(array, key);
  return is(value, Tag::Unset) ? kMysterious : value;
}

[[gnu::noinline]] Value getByAnyKey(const Array &array, Value key) {
  const CanonicalKey canonical(key);
  return isIndex(canonical) ? itemAt(array, Value(canonical).bits) : keyedValue(array, canonical);
}

/// A new entry gets a copy of its key, which no later change can reach.
void setByArrayKey(Array &array, Value key, Value item) {
  const bool isNew = is(findKeyed(array, key), Tag::Unset);
  const Value own = isNew ? rock_copy_argument(retain(key), currentPlace) : retain(key);
  setKeyed(array, own, item);
  release(own);
}

[[gnu::noinline]] void setByAnyKey(Array &array, Value key, Value item) {
  const CanonicalKey canonical(key);
  if (isIndex(canonical))
    setItem(array, Value(canonical).bits, item);
  else if (is(canonical, Tag::Array))
    setByArrayKey(array, canonical, item);
  else
    setKeyed(array, canonical, item);
}

[[gnu::noinline]] Value getFromScalar(Value whole, Value key) {
  const uint64_t position = positionIn(key);
  if (isText(whole) && position < textIn(whole).length)
    return makeChar(textIn(whole)[static_cast<size_t>(position)]);
  if (isNumber(whole) && rules().totalOperators && isNumeric(key))
    return makeBool(position <= INT64_MAX &&
                    (bitsOf(whole) >> std::min(position, kBitsInNumber) & 1));
  return is(whole, Tag::Null) ? kNull : kMysterious;
}

} // namespace

Value canonicalKey(Value key) { return retain(CanonicalKey(key)); }

Value storedAt(const Array &array, Value key) {
  const CanonicalKey canonical(key);
  if (!isIndex(canonical))
    return findKeyed(array, canonical);
  const uint64_t index = Value(canonical).bits;
  return index < array.length ? storedItemAt(array, index) : kUnset;
}

ROCK_CALL Value rock_is_index(Value key, Place /*place*/) {
  return makeBool(isIndex(preferInt(key)));
}

ROCK_CALL Value rock_get(Value container, Value key, Place place) {
  if (!is(container, Tag::Array))
    return getFromScalar(container, key);
  if (isIndex(key))
    return itemAt(arrayIn(container), key.bits);
  if (isPlainKey(key))
    return keyedValue(arrayIn(container), key);
  currentPlace = place;
  return getByAnyKey(arrayIn(container), key);
}

ROCK_CALL Value rock_take(Value container, Value key, Place place) {
  const Value item = retain(rock_get(container, key, place));
  if (!isOnHeap(item))
    return item;
  currentPlace = place;
  if (isIndex(key))
    vacateItem(arrayIn(container), key.bits);
  else
    rock_array_set(container, key, kNull, place);
  return item;
}

ROCK_CALL void rock_array_set(Value array, Value key, Value item, Place place) {
  currentPlace = place;
  if (isIndex(key))
    setItem(arrayIn(array), key.bits, item);
  else if (isPlainKey(key))
    setKeyed(arrayIn(array), key, item);
  else
    setByAnyKey(arrayIn(array), key, item);
}

ROCK_CALL Value rock_with_part(Value whole, Value key, Value part, Place place) {
  currentPlace = place;
  if (!rules().totalOperators || !(isText(whole) || isNumber(whole)))
    failOnType("cannot assign to a part of %: it is not an indexed variable", whole);
  if (isNumber(whole))
    return withBit(whole, key, isTruthy(part));
  const uint64_t position = positionIn(key);
  if (position >= textIn(whole).length)
    return whole;
  return replaceUnit(whole, static_cast<uint32_t>(position), TextOf(part));
}

} // namespace rock::rt
