// The claim that nothing looks at a place between a `take` and the next store there.
//
// Poison in the place itself would need a test wherever the runtime reads an item, and other songs
// would pay for that. So the emptied places are listed apart, and a song asks before each look.

#include "runtime/claims/false_claim.h"
#include "runtime/claims/search.h"
#include "runtime/core/error.h"
#include "runtime/operators/subscript.h"

namespace rock::rt {
namespace {

/// By the address of an array, another whose entries say of each key whether its place is empty.
/// Only an array with kEmptiedFlag owns what is listed for it: any other may be a freed one's.
constinit Table emptiedKeys;
/// How many arrays have that flag, or were freed with it.
size_t emptiedArrayCount;

Value listingKeyOf(Value array) { return makeValue(Tag::Int, array.bits); }

bool hasEmptiedPlace(Value value) {
  return is(value, Tag::Array) && hasFlag(arrayIn(value), kEmptiedFlag);
}

Array &emptiedKeysOf(Value array) { return arrayIn(emptiedKeys.find(listingKeyOf(array))); }

bool saysEmptied(Value mark) { return is(mark, Tag::Bool) && mark.bits; }

void markPlace(Value array, Value key, bool isEmptied) {
  const Value canonical = canonicalKey(key);
  setKeyed(emptiedKeysOf(array), canonical, makeBool(isEmptied));
  release(canonical);
}

bool isEmptiedPlace(Value container, Value key) {
  if (!hasEmptiedPlace(container))
    return false;
  const Value canonical = canonicalKey(key);
  const Value mark = findKeyed(emptiedKeysOf(container), canonical);
  release(canonical);
  return saysEmptied(mark);
}

void requireAllFilled(Search &search, const char *claim, Place place) {
  while (!search.isDone()) {
    const Array &array = *search.next().array;
    if (hasFlag(array, kEmptiedFlag))
      refute(claim, nullptr, place);
    search.forEachHeld(array, [&](Value held) { search.reach(held); });
  }
}

} // namespace

ROCK_CALL void rock_note_emptied(Value container, Value key, Value item, Place place) {
  // A missing item leaves nothing to empty.
  if (!is(container, Tag::Array) || is(item, Tag::Mysterious))
    return;
  currentPlace = place;
  if (!hasEmptiedPlace(container)) {
    release(emptiedKeys.exchange(listingKeyOf(container), valueOf(newArray())));
    objectIn(container).flags |= kEmptiedFlag;
    ++emptiedArrayCount;
  }
  markPlace(container, key, /*isEmptied=*/true);
}

ROCK_CALL void rock_note_refilled(Value array, Value key, Place place) {
  currentPlace = place;
  if (!isEmptiedPlace(array, key))
    return;
  markPlace(array, key, /*isEmptied=*/false);
  for (const KeyedEntries::Entry entry : KeyedEntries(emptiedKeysOf(array)))
    if (saysEmptied(entry.value))
      return;
  release(emptiedKeys.exchange(listingKeyOf(array), kNull));
  clearFlags(arrayIn(array), kEmptiedFlag);
  --emptiedArrayCount;
}

ROCK_CALL void rock_claim_filled(Value container, Value key, const char *claim, Place place) {
  currentPlace = place;
  if (isEmptiedPlace(container, key))
    refute(claim, nullptr, place);
}

ROCK_CALL void rock_claim_keys_filled(Value container, Value key, const char *claim, Place place) {
  if (emptiedArrayCount == 0 || !is(container, Tag::Array) || !is(key, Tag::Array))
    return;
  currentPlace = place;
  Search search;
  search.forEachKey(arrayIn(container), [&](Value other) { search.reach(other); });
  search.reach(key);
  requireAllFilled(search, claim, place);
}

ROCK_CALL void rock_claim_all_filled(Value value, uint64_t isDeep, const char *claim, Place place) {
  if (hasEmptiedPlace(value))
    refute(claim, nullptr, place);
  if (emptiedArrayCount == 0 || !isDeep)
    return;
  currentPlace = place;
  Search search;
  search.reach(value);
  requireAllFilled(search, claim, place);
}

} // namespace rock::rt
