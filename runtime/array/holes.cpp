#include "runtime/array/holes.h"

#include "runtime/array/list.h"

#include <algorithm>

namespace rock::rt {

ROCK_CALL Value rock_holes_end(Value array, uint64_t wanted, Place /*place*/) {
  // Enough for any list in an array's own room.
  constexpr uint64_t kItemsForEachSearch = 32;
  Array &list = arrayIn(array);
  if (sparseListOf(list))
    return makeValue(Tag::Int, list.length);
  const uint64_t start = std::min<uint64_t>(list.holesEnd, list.length);
  holeSearchAllowance += kItemsForEachSearch;
  const uint64_t lowest = std::max(wanted, start - std::min(start, holeSearchAllowance));
  uint64_t end = start;
  while (end > lowest && !is(storedItemAt(list, end - 1), Tag::Unset))
    --end;
  holeSearchAllowance -= start - end;
  list.holesEnd = static_cast<uint32_t>(end);
  return makeValue(Tag::Int, end);
}

} // namespace rock::rt
