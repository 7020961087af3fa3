#include "runtime/array_arithmetic.h"

#include "runtime/containers.h"
#include "runtime/equality.h"
#include "runtime/list.h"

namespace rock::rt {
namespace {

bool isUnwantedItem(Value item, Value unwanted) {
  if (!is(unwanted, Tag::Array))
    return areEqual(item, unwanted);
  const ArrayObject &array = arrayIn(unwanted);
  for (uint64_t index = 0, length = walkableLength(array); index < length; ++index)
    if (areEqual(item, itemAt(array, index)))
      return true;
  return false;
}

bool isUnwantedEntry(const Table::Entry &entry, Value unwanted) {
  if (!is(unwanted, Tag::Array))
    return areEqual(entry.value, unwanted);
  const Table *keyed = arrayIn(unwanted).keyed;
  const Value match = keyed ? keyed->find(entry.key) : kUnset;
  return !is(match, Tag::Unset) && areEqual(entry.value, match);
}

} // namespace

Value addToArray(Value array, Value more) {
  collectCyclesIfDue();
  // Holding `more` keeps an array that is added to itself from counting as unique.
  retain(more);
  ArrayObject &sum = uniqueArray(arrayIn(array));
  if (!is(more, Tag::Array)) {
    pushItem(sum, more);
    return valueOf(sum);
  }
  const ArrayObject &other = arrayIn(more);
  for (uint64_t index = 0, length = walkableLength(other); index < length; ++index)
    pushItem(sum, retain(itemAt(other, index)));
  for (const Table::Entry &entry : keyedEntries(other))
    setKeyed(sum, entry.key, retain(entry.value));
  release(more);
  return valueOf(sum);
}

Value subtractFromArray(Value array, Value unwanted) {
  collectCyclesIfDue();
  const ArrayObject &source = arrayIn(array);
  ArrayObject &rest = newArray();
  for (uint64_t index = 0, length = walkableLength(source); index < length; ++index)
    if (const Value item = itemAt(source, index); !isUnwantedItem(item, unwanted))
      pushItem(rest, retain(item));
  for (const Table::Entry &entry : keyedEntries(source))
    if (!isUnwantedEntry(entry, unwanted))
      setKeyed(rest, entry.key, retain(entry.value));
  return valueOf(rest);
}

} // namespace rock::rt
