// The checks that a song calls when it is compiled with --check-claims.
//
// Nothing else in the runtime calls them or knows of them, so the linker leaves them out of any
// other song. None changes a count or anything that a song can see. `claim` is a sentence for the
// report that a check makes if it fails; then it does not return.

#pragma once

#include "runtime/abi.h"

namespace rock::rt {

/// The exit status of a song that has met a false claim, which is that of an internal error in
/// sysexits.h.
constexpr int kFalseClaimStatus = 70;

extern "C" {

// claims.cpp: single values and arrays.

ROCK_CALL void rock_claim(uint64_t holds, const char *claim, Place place);
/// Bit N of `tags` allows the tag with value N. What `vacate` leaves has none.
ROCK_CALL void rock_claim_tags(Value value, uint64_t tags, const char *claim, Place place);
/// A Function is the static `prototype`, or was made from it.
ROCK_CALL void rock_claim_function(Value value, Value prototype, const char *claim, Place place);
/// What an Array has at `key`, if anything, has one of `tags`.
ROCK_CALL void rock_claim_replaced(Value array, Value key, uint64_t tags, const char *claim,
                                   Place place);
/// An array is not frozen, or has no more references than are `allowed`.
ROCK_CALL void rock_claim_changeable(Value container, uint64_t allowed, const char *claim,
                                     Place place);
/// An array has the field `key` in `slot`.
ROCK_CALL void rock_claim_field(Value container, Value key, uint64_t slot, const char *claim,
                                Place place);
/// An array has so many fields, and then room for so many Values, each its item or Unset.
ROCK_CALL void rock_claim_room(Value container, uint64_t fields, uint64_t room, const char *claim,
                               Place place);
/// An array has the shape with this index.
ROCK_CALL void rock_claim_shape(Value container, uint64_t shape, const char *claim, Place place);

/// A value is a list in `layout` whose items lie at `start`, and `index` is fit for the ListUse.
ROCK_CALL void rock_claim_list(Value list, int64_t index, uint64_t start, uint64_t layout,
                               uint64_t use, const char *claim, Place place);
/// A value is a narrow String whose units lie at `start`, and has one at `index`.
ROCK_CALL void rock_claim_text(Value text, int64_t index, uint64_t start, const char *claim,
                               Place place);

// cycles.cpp

/// Storing `item` in an Array puts no array in a cycle whose shape says that it can be in none.
ROCK_CALL void rock_claim_acyclic(Value array, Value item, const char *claim, Place place);

// emptied_places.cpp

/// Notes that `take` has given `item`, and that something has been stored in its place again.
ROCK_CALL void rock_note_emptied(Value container, Value key, Value item, Place place);
ROCK_CALL void rock_note_refilled(Value array, Value key, Place place);
/// The place at `key` has not been emptied.
ROCK_CALL void rock_claim_filled(Value container, Value key, const char *claim, Place place);
/// Nor has any place in an array that finding `key` compares.
ROCK_CALL void rock_claim_keys_filled(Value container, Value key, const char *claim, Place place);
/// Nor has any place in an array, or if `isDeep` in those inside it.
ROCK_CALL void rock_claim_all_filled(Value value, uint64_t isDeep, const char *claim, Place place);

// quarantine.cpp

/// Poisons the small blocks that have been freed since the last call, and delays their reuse.
ROCK_CALL void rock_quarantine(Place place);
/// A value is not on the heap, or has not been freed.
ROCK_CALL void rock_claim_alive(Value value, const char *claim, Place place);
}

} // namespace rock::rt
