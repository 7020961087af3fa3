// The claim that the arrays of a shape are in no cycle, which only a store can make false.

#include "runtime/claims/false_claim.h"
#include "runtime/claims/search.h"
#include "runtime/core/error.h"

namespace rock::rt {
namespace {

/// The scope of a Function that has one, or else the value itself.
Value scopeOrSelf(Value value) {
  const Array *scope = is(value, Tag::Function) ? objectIn<Closure>(value).scope : nullptr;
  return scope ? valueOf(*scope) : value;
}

} // namespace

/// Looks for a way from the item back to the array, and marks one that has met an acyclic array.
ROCK_CALL void rock_claim_acyclic(Value array, Value item, const char *claim, Place place) {
  currentPlace = place;
  Search search;
  search.reach(scopeOrSelf(item));
  while (!search.isDone()) {
    const Search::Find found = search.next();
    const bool hasMetAcyclic = found.mark || !shapeOf(*found.array).mayCycle;
    if (found.array != &arrayIn(array))
      search.forEachHeld(*found.array,
                         [&](Value held) { search.reach(scopeOrSelf(held), hasMetAcyclic); });
    else if (hasMetAcyclic)
      refute(claim, nullptr, place);
  }
}

} // namespace rock::rt
