// Strings on the heap. A song sees them as values that never change; the runtime changes one only
// where nobody could notice. Most short ones are a Word, and never get here. A String has one of
// three forms:
//
//   literal   [String] -> units in the executable
//   short     [String | units | room]                     one block, `flags` bytes long
//   view      [String | buffer] -> [Buffer | units | room]
//
// A short string is cheap to copy, so it is changed in place if it is unique and copied if not.
//
// A long string is a view of part of a buffer that many views may share. The buffer records how
// far any of them reaches. Appending to a view that ends there writes into the room beyond and
// gives a longer view; older views still see their own units. So `x = x + y` takes amortised
// constant time even while a variable or an array still holds the old `x`. Prepending works in the
// same way at the other end. Dropping units from either end only makes a narrower view. A view of a
// literal has no buffer.
//
// In both forms an append sets aside some of the free space as the String's `room`, so that the
// next ones, and generated code, need look at nothing but the String.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// Gives the empty string.
constexpr Value emptyString() { return makeValue(Tag::Word, 0); }

constexpr bool isEmptyString(Value value) { return is(value, Tag::Word) && value.bits == 0; }

/// Gives the string of up to eight units that are packed as in a Word.
constexpr Value stringOfBytes(uint64_t bytes) {
  return makeValue(bytes - 1 < kMaxNarrowUnit ? Tag::Char : Tag::Word, bytes);
}

/// Gives a copy of the text, in its shortest form.
Value makeString(Text text);

/// Gives a unique string whose units the caller fills in.
String &allocateString(uint64_t length, bool isWide);

/// Consumes a string that `allocateString` gave, and gives it in its shortest form.
Value finishString(String &string);

/// Gives the two texts, one after the other.
Value concatenate(Text left, Text right);

/// Consumes any string, and gives it with `more` at its end.
Value append(Value string, Text more);

/// As `append`, for one to eight units that are packed as in a Word.
Value appendWord(Value string, uint64_t word);

/// As `append`, for one unit.
Value appendUnit(Value string, uint16_t unit);

/// Whether it is better to put `length` units before a string than to append the string to them.
inline bool isWorthPrepending(uint32_t length, const String &string) {
  constexpr uint32_t kLongestWorthCopying = 256;
  return string.length > kLongestWorthCopying && string.length > length;
}

/// Gives `more` followed by a string, which it borrows.
Value prepend(Text more, String &string);

/// Consumes any string, and gives `length` of its units from `start`.
Value substring(Value string, uint32_t start, uint32_t length);

/// Consumes any string, and gives it with `part` in place of the unit at `index`.
Value replaceUnit(Value string, uint32_t index, Text part);

/// Frees a string that has no references left.
void freeString(String &string);

/// Gives a length back, or fails if no string may be so long.
uint32_t checkedStringLength(uint64_t length);

/// The hash of a string, which is computed once.
inline uint32_t hashOf(String &string) {
  if (string.hash == 0)
    string.hash = hashText(textIn(string));
  return string.hash;
}

} // namespace rock::rt
