// Finding one text in another, in time linear in both whatever they repeat.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// Looks for a text that is not empty, by the method of Knuth, Morris and Pratt.
class TextSearch {
public:
  /// What a search gives when there is no match.
  static constexpr uint32_t kNotFound = UINT32_MAX;

  explicit TextSearch(Text needle);
  TextSearch(const TextSearch &) = delete;
  TextSearch &operator=(const TextSearch &) = delete;
  ~TextSearch();

  /// The start of the first match at or after `from`.
  uint32_t find(Text haystack, uint32_t from) const;

  /// The number of matches that do not overlap.
  uint32_t count(Text haystack) const;

private:
  bool isForByte(Text haystack) const {
    return needle_.length == 1 && !needle_.isWide && !haystack.isWide;
  }

  /// The length of the match so far after one more unit, given one that is not complete.
  uint32_t advance(uint32_t matched, uint16_t unit) const;

  Text needle_;
  /// For each prefix of the needle, the length of the longest shorter prefix that ends it.
  uint32_t *borders_;
};

} // namespace rock::rt
