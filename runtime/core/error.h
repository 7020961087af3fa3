// Run-time errors, which end the song.
//
// Any allocation can fail, so nearly every helper would need the place in the song. An entry point
// stores it once instead, after its fast paths and before anything that can fail.

#pragma once

#include "runtime/text/text.h"

namespace rock::rt {

/// The place that `fail` reports.
inline Place currentPlace;

/// Flushes the output, reports `message` with its line and the calls that have led there, and exits
/// with status 1. Each `%` in the message stands for the next of the texts. Allocates nothing.
[[noreturn, gnu::cold]] void fail(const char *message, Text first = {}, Text second = {});

/// Fails with the types of the values, as in "a number", in place of each `%`. Shows the values
/// themselves too, and then any `advice`.
[[noreturn, gnu::cold]] void failOnType(const char *message, Value first, Value second = kUnset,
                                        const char *advice = nullptr);

// Errors that several operations have. The values are the operands.
[[noreturn, gnu::cold]] void failOnZeroDivisor(Value dividend, Value divisor);
[[noreturn, gnu::cold]] void failOnOverflow(Value left, Value right);

/// Does nothing. A debugger stops here, after the report and before the song's frames are gone.
extern "C" [[gnu::cold, gnu::noinline]] void rock_error_reported();

} // namespace rock::rt
