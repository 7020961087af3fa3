#include "runtime/text/text_arithmetic.h"

#include "runtime/text/string_object.h"
#include "runtime/text/text_search.h"

#include <algorithm>

namespace rock::rt {

Value removeSuffix(Value string, Text suffix) {
  const Text text = textIn(string);
  const bool endsWithIt = suffix.length <= text.length &&
                          equalText(text.slice(text.length - suffix.length, suffix.length), suffix);
  return endsWithIt ? substring(string, 0, text.length - suffix.length) : string;
}

Value repeatText(Text text, uint64_t length, bool isReversed) {
  if (length == 0 || text.length == 0)
    return emptyString();
  if (length == 1)
    return makeChar(text[isReversed ? text.length - 1 : 0]);
  String &result = allocateString(length, text.isWide);
  char *const begin = static_cast<char *>(result.units);
  char *cursor = begin;
  const uint32_t first = std::min<uint32_t>(text.length, result.length);
  if (isReversed)
    for (uint32_t index = 1; index <= first; ++index)
      cursor = copyText(cursor, text.isWide, text.slice(text.length - index, 1));
  else
    cursor = copyText(cursor, text.isWide, text.slice(0, first));
  // Each round doubles what there is.
  for (char *const end = begin + textIn(result).size(); cursor != end;) {
    const auto size = static_cast<size_t>(std::min(cursor - begin, end - cursor));
    copyBytes(cursor, begin, size);
    cursor += size;
  }
  return finishString(result);
}

Value interleave(Text left, Text right) {
  if (left.length == 0 || right.length == 0)
    return emptyString();
  const bool isWide = left.isWide || right.isWide;
  String &result = allocateString((2 * uint64_t{left.length} + 1) * right.length - 1, isWide);
  char *cursor = static_cast<char *>(result.units);
  for (uint32_t line = 0; line < right.length; ++line) {
    if (line > 0)
      cursor = copyText(cursor, isWide, "\n");
    for (uint32_t index = 0; index < left.length; ++index) {
      cursor = copyText(cursor, isWide, left.slice(index, 1));
      cursor = copyText(cursor, isWide, right.slice(line, 1));
    }
  }
  return finishString(result);
}

uint32_t countOccurrences(Text text, Text part) {
  return part.length == 0 ? 0 : TextSearch(part).count(text);
}

} // namespace rock::rt
