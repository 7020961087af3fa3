// The sizes past which a song stops with an error instead of exhausting the machine.

#pragma once

#include <stdint.h>

namespace rock::rt {

/// The most UTF-16 units in a string or a line of input.
inline constexpr uint64_t kMaxStringLength = 1'000'000'000;

/// The most items that a list stores, and the longest list that can be shown or joined.
inline constexpr uint64_t kMaxListLength = 1'000'000'000;

/// Indices lie below this. A list that is longer than kMaxListLength is mostly holes.
inline constexpr uint64_t kIndexLimit = 10'000'000'000'000;

/// The most keyed entries in an array.
inline constexpr uint32_t kMaxTableEntries = uint32_t{1} << 30;

/// The most arrays and closures alive at one time.
inline constexpr uint32_t kMaxContainers = 1'000'000'000;

} // namespace rock::rt
