// The search for the last hole in a list, before a loop that would rather not test for one.
//
// A list knows only an index from which it has no hole. A store past its end raises that, and
// forgets how solid the items before were, so a song that fills a list out of order could have it
// all searched again before each short loop. Searches therefore draw on an allowance that grows
// with the work that the song has done. When that runs out, a loop keeps its tests.

#pragma once

#include <stdint.h>

namespace rock::rt {

/// How many items may still be searched. Each byte of storage that a list gets adds one.
inline uint64_t holeSearchAllowance;

} // namespace rock::rt
