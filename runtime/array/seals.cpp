#include "runtime/array/seals.h"

#include "runtime/array/entries.h"
#include "runtime/array/list.h"
#include "runtime/core/error.h"
#include "runtime/operators/subscript.h"

#include <algorithm>
#include <new>

namespace rock::rt {
namespace {

/// An array that is larger than this keeps notes...
constexpr uint64_t kLongestSearch = 16;
/// ...until they are this part of its size, which pays for a search.
constexpr uint64_t kPlacesPerNote = 4;

bool isLong(const Array &array) { return isPatched(array) || sizeOf(array) > kLongestSearch; }

/// An item is noted by its distance from the end of the storage, which rolling does not change, and
/// an entry by the complement of its position.
using Notes = WorkStack<int64_t>;

Notes *notesOf(const Array &owner) { return owner.keyed ? annexOf(owner)->notes : nullptr; }

/// The key and the value that a note speaks of, or Unset if that is gone.
KeyedEntry noted(const Array &owner, int64_t note) {
  if (note < 0)
    return annexOf(owner)->entries()[static_cast<size_t>(~note)];
  const auto index = static_cast<uint64_t>(owner.capacity - note);
  return {makeValue(Tag::Int, index), index < owner.length ? storedItemAt(owner, index) : kUnset};
}

void note(Array &owner, Value key) {
  Notes *&notes = requireAnnex(owner).notes;
  if (!notes)
    notes = new (allocate(sizeof(Notes))) Notes;
  if (sparseListOf(owner) || notes->all().size() * kPlacesPerNote > sizeOf(owner))
    unsettle(owner);
  else if (is(key, Tag::Int) && intIn(key) >= 0)
    notes->push(owner.capacity - intIn(key));
  else if (const KeyedEntry *entry = annexOf(owner)->entryFor(key))
    notes->push(~(entry - annexOf(owner)->entries().data()));
}

/// Leaves one note for each place that has an open array.
void tidyNotes(const Array &owner, Notes &notes) {
  const std::span<int64_t> all = notes.all();
  std::make_heap(all.begin(), all.end());
  std::sort_heap(all.begin(), all.end());
  notes.clear();
  for (const int64_t each : all)
    if ((notes.isEmpty() || notes.top() != each) && isOpen(noted(owner, each).value))
      notes.push(each);
}

/// Calls `visit(key, value)` for at least the open arrays in the list and the table.
template <typename Visit> void forEachNoted(const Array &array, Visit visit) {
  const Array &owner = isSharing(array) ? backingOf(array) : array;
  const Patches *patches = isPatched(array) ? &patchesOf(array) : nullptr;
  const uint64_t start = patches ? patches->start : isSharing(array) ? startInBacking(array) : 0;
  const auto visitIfShown = [&](const KeyedEntry &entry) {
    if (!patchesItem(entry.key))
      visit(entry.key, entry.value);
    else if (entry.key.bits - start < array.length)
      visit(makeValue(Tag::Int, entry.key.bits - start), entry.value);
  };
  if (Notes *notes = notesOf(owner)) {
    tidyNotes(owner, *notes);
    for (const int64_t each : notes->all())
      if (const KeyedEntry entry = noted(owner, each); !patches || !patches->entryFor(entry.key))
        visitIfShown(entry);
  }
  if (patches)
    std::ranges::for_each(patches->entries(), visitIfShown);
}

/// The same for all the arrays there.
template <typename Visit> void forEachInner(const Array &array, Visit visit) {
  applyAnyPatches(array);
  if (sparseListOf(array) || array.layout == kMixedLayout || hasLayout(array, Tag::Array))
    allStoredItems(array, [&](uint64_t index, Value item) {
      visit(makeValue(Tag::Int, index), item);
      return true;
    });
  if (array.keyed && annexOf(array)->mayHoldArrays())
    for (const KeyedEntry &entry : annexOf(array)->entries())
      visit(entry.key, entry.value);
}

/// Gives an open array that is equal to a sealed one.
Value openCopyOf(Array &sealed) {
  Array &copy = isWorthSharing(sealed) ? shallowCopy(sealed) : eagerCopy(sealed);
  recordOpenings(copy, {});
  return valueOf(copy);
}

/// Gives a sealed item, or if another array has it too a copy that takes its place.
Value ownItem(Value container, Value key, Value item) {
  Array &holder = arrayIn(container);
  Object &sealed = objectIn(item);
  if ((sealed.seal == Seal::Sole || sealed.references == 1) && !isSharing(holder))
    return item;
  item = openCopyOf(arrayIn(item));
  if (holder.writeLayout == item.head && is(key, Tag::Int) && key.bits < holder.length) {
    // A row of a grid, which is the usual case.
    --sealed.references;
    static_cast<uint64_t *>(holder.items)[static_cast<size_t>(key.bits)] = item.bits;
  } else {
    rock_array_set(container, key, item, currentPlace);
  }
  return item;
}

} // namespace

bool settleQuickly(Array &array, unsigned depth) {
  if (array.keyed || array.writeLayout == kLockedLayout || array.length > kLongestSearch ||
      depth == 0)
    return false;
  bool isSettled = true;
  const auto seal = [&](uint64_t head, uint64_t bits) {
    if (!isOpen({head, bits}))
      return;
    Array &inner = arrayIn({head, bits});
    isSettled = isSettled && inner.object.references == 1 &&
                (hasFlag(inner, kSettledFlag) || settleQuickly(inner, depth - 1));
    inner.object.seal = isSettled ? Seal::Sole : Seal::Open;
    array.object.flags |= kHoldsSealedFlag;
  };
  if (!hasLayout(array, Tag::String))
    forEachDenseItem(array, seal);
  for (const Value &field : fieldsOf(array))
    seal(field.head, field.bits);
  array.object.flags |= isSettled ? kSettledFlag : 0;
  return isSettled;
}

void findOpenings(Array &array, bool trusts, WorkStack<Opening> &found) {
  if (trusts && hasFlag(array, kSettledFlag))
    return;
  const auto visit = [&](Value key, Value value) {
    if (isOpen(value))
      found.push({key, &arrayIn(value)});
  };
  if (trusts && hasFlag(array, kNotedFlag))
    forEachNoted(array, visit);
  else
    forEachInner(array, visit);
  for (size_t slot = 0; slot < fieldsOf(array).size(); ++slot)
    visit(makeValue(Tag::Unset, slot), fieldsOf(array)[slot]);
}

void recordOpenings(Array &array, std::span<const Opening> openings) {
  if (openings.empty())
    array.object.flags |= kSettledFlag;
  else
    clearFlags(array, kSettledFlag);
  if (hasFlag(array, kNotedFlag) || !isLong(array) || sparseListOf(array))
    return;
  if (!openings.empty())
    makeWritable(array);
  if (Notes *stale = isSharing(array) ? nullptr : notesOf(array))
    stale->clear();
  array.object.flags |= kNotedFlag;
  for (const Opening &opening : openings)
    noteIfOpen(array, opening.key, valueOf(*opening.inner));
}

void noteIfOpen(Array &array, Value key, Value item) {
  if (!isOpen(item))
    return;
  clearFlags(array, kSettledFlag);
  // A sharer has put it in a patch or a field, and those are always searched.
  if (hasFlag(array, kNotedFlag) && !isSharing(array) && !is(key, Tag::Unset))
    note(array, key);
}

void unsealAll(Array &array) {
  if (!hasFlag(array, kHoldsSealedFlag))
    return;
  makeWritable(array);
  forEachNested(array, [](uint64_t head, uint64_t &bits) {
    bits = rock_unseal_taken({head, bits}, currentPlace).bits;
  });
  clearFlags(array, kHoldsSealedFlag);
  unsettle(array);
}

ROCK_CALL Value rock_unseal(Value container, Value key, Value item, Place place) {
  if (!isSealed(item))
    return item;
  ROCK_INVARIANT(!isSealed(container), "what is read from a sealed array stays sealed");
  currentPlace = place;
  takeBackIfAlone(arrayIn(container));
  item = ownItem(container, key, item);
  objectIn(item).seal = Seal::Open;
  rock_note_store(container, key, item, place);
  return item;
}

ROCK_CALL Value rock_touch(Value container, Value key, Value item, Place place) {
  if (!isSealed(item))
    return item;
  currentPlace = place;
  takeBackIfAlone(arrayIn(container));
  // A second touch could not tell a patch from what the backing holds.
  if (isSharing(arrayIn(container)) && !isSealed(container))
    return rock_unseal(container, key, item, place);
  makeWritable(arrayIn(container));
  item = ownItem(container, key, item);
  objectIn(item).seal = Seal::Sole;
  return item;
}

ROCK_CALL Value rock_unseal_taken(Value item, Place place) {
  if (!isSealed(item))
    return item;
  Object &sealed = objectIn(item);
  if (sealed.references == 1) {
    sealed.seal = Seal::Open;
    return item;
  }
  currentPlace = place;
  --sealed.references;
  return openCopyOf(arrayIn(item));
}

ROCK_CALL void rock_note_store(Value array, Value key, Value item, Place place) {
  if (!is(item, Tag::Array))
    return;
  Array &holder = arrayIn(array);
  if (!hasFlag(holder, kNotedFlag))
    return clearFlags(holder, kSettledFlag);
  currentPlace = place;
  const Value canonical =
      is(key, Tag::Unset) ? makeValue(Tag::Int, holder.length - 1) : canonicalKey(key);
  noteIfOpen(holder, canonical, item);
  release(canonical);
}

} // namespace rock::rt
