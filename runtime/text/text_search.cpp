#include "runtime/text/text_search.h"

#include "runtime/core/heap.h"

namespace rock::rt {

TextSearch::TextSearch(Text needle)
    : needle_(needle),
      borders_(static_cast<uint32_t *>(allocate(uint64_t{needle.length} * sizeof(uint32_t)))) {
  borders_[0] = 0;
  for (uint32_t index = 1; index < needle.length; ++index)
    borders_[index] = advance(borders_[index - 1], needle[index]);
}

TextSearch::~TextSearch() { deallocate(borders_, needle_.length * sizeof(uint32_t)); }

uint32_t TextSearch::advance(uint32_t matched, uint16_t unit) const {
  while (matched > 0 && needle_[matched] != unit)
    matched = borders_[matched - 1];
  return matched + (needle_[matched] == unit);
}

uint32_t TextSearch::find(Text haystack, uint32_t from) const {
  if (isForByte(haystack)) {
    const void *match = __builtin_memchr(haystack.bytes + from, needle_[0], haystack.length - from);
    return match ? static_cast<uint32_t>(static_cast<const char *>(match) - haystack.bytes)
                 : kNotFound;
  }
  for (uint32_t matched = 0; from < haystack.length; ++from) {
    matched = advance(matched, haystack[from]);
    if (matched == needle_.length)
      return from + 1 - matched;
  }
  return kNotFound;
}

uint32_t TextSearch::count(Text haystack) const {
  uint32_t matches = 0;
  if (isForByte(haystack)) {
    for (uint32_t index = 0; index < haystack.length; ++index)
      matches += haystack.bytes[index] == needle_.bytes[0];
    return matches;
  }
  for (uint32_t at = find(haystack, 0); at != kNotFound; at = find(haystack, at + needle_.length))
    ++matches;
  return matches;
}

} // namespace rock::rt
