// What `minus`, `times` and `over` do to strings.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// Consumes any string, and gives it without `suffix`, if it ends with that.
Value removeSuffix(Value string, Text suffix);

/// Gives the first `length` units of the text repeated for ever, forwards or backwards.
Value repeatText(Text text, uint64_t length, bool isReversed);

/// Gives a line for each unit of `right`, in which that unit follows every unit of `left`.
Value interleave(Text left, Text right);

/// How many times `part` occurs in the text without overlapping.
uint32_t countOccurrences(Text text, Text part);

} // namespace rock::rt
