#include "runtime/operators/array_arithmetic.h"

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/array/seals.h"
#include "runtime/number/number.h"
#include "runtime/operators/equality.h"
#include "runtime/text/text.h"

namespace rock::rt {
namespace {

/// Adds an item to a set, and says whether it is new there.
bool addToSet(Table &set, Value item) {
  return is(set.exchange(preferInt(item), kNull), Tag::Unset);
}

/// As in Starship, this is a difference of sets: it also drops the items that come again.
void keepItemsNotIn(const Array &unwanted, const Array &source, Array &rest) {
  Table seen;
  for (uint64_t index = 0, length = walkableLength(unwanted); index < length; ++index)
    addToSet(seen, itemAt(unwanted, index));
  for (uint64_t index = 0, length = walkableLength(source); index < length; ++index)
    if (const Value item = itemAt(source, index); addToSet(seen, item))
      pushItem(rest, retain(item));
  seen.clear();
}

void keepItemsUnlike(Value unwanted, const Array &source, Array &rest) {
  for (uint64_t index = 0, length = walkableLength(source); index < length; ++index)
    if (const Value item = itemAt(source, index); !areEqual(item, unwanted))
      pushItem(rest, retain(item));
}

bool isUnwantedEntry(KeyedEntries::Entry entry, Value unwanted) {
  if (!is(unwanted, Tag::Array))
    return areEqual(entry.value, unwanted);
  const Value match = findKeyed(arrayIn(unwanted), entry.key);
  return !is(match, Tag::Unset) && areEqual(entry.value, match);
}

} // namespace

Value addToArray(Value array, Value more) {
  collectCyclesIfDue();
  // Holding `more` keeps an array that is added to itself from counting as unique.
  retain(more);
  const bool isNew = objectIn(array).references > 1;
  if (isNew)
    unsealAll(arrayIn(array));
  Array &sum = uniqueArray(arrayIn(array));
  if (isNew && isSharing(sum))
    backingOf(sum).object.flags |= kAliasingFlag;
  if (!is(more, Tag::Array)) {
    pushItem(sum, more);
    return valueOf(sum);
  }
  Array &other = arrayIn(more);
  unsealAll(other);
  unsettle(sum);
  for (uint64_t index = 0, length = walkableLength(other); index < length; ++index)
    pushItem(sum, retain(itemAt(other, index)));
  for (const KeyedEntries::Entry entry : KeyedEntries(other))
    setKeyed(sum, entry.key, retain(entry.value));
  release(more);
  return valueOf(sum);
}

Value subtractFromArray(Value array, Value unwanted) {
  collectCyclesIfDue();
  Array &source = arrayIn(array);
  unsealAll(source);
  Array &rest = newArray(source.shape);
  unsettle(rest);
  if (is(unwanted, Tag::Array))
    keepItemsNotIn(arrayIn(unwanted), source, rest);
  else
    keepItemsUnlike(unwanted, source, rest);
  for (const KeyedEntries::Entry entry : KeyedEntries(source))
    if (!isUnwantedEntry(entry, unwanted))
      setKeyed(rest, entry.key, retain(entry.value));
  return valueOf(rest);
}

} // namespace rock::rt
