// Text as numbers.
//
// A number is blanks, a sign, digits of its base and a fraction. Where numbers are doubles it may
// also be `Infinity`, have an exponent in base ten, or start with `0x` for base sixteen.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// The bases that digits and letters can spell.
inline constexpr unsigned kMinBase = 2;
inline constexpr unsigned kMaxBase = 36;

/// Gives the number that the text starts with, or Unset.
Value parseLeadingNumber(Text text, unsigned base = 10);

/// Gives the number that is all of the text but for blanks, or Unset.
Value parseNumber(Text text);

/// The same, where commas may stand among the digits before the point.
Value parseGroupedNumber(Text text);

/// Gives the number that the digits and letters of the text make in any base, whether or not they
/// are below it. All else is skipped, but for the first point. Fails if it is too large.
Value parseDigitsAmongText(Text text, Value base);

/// Whether the text has nothing but blanks.
bool isBlank(Text text);

} // namespace rock::rt
