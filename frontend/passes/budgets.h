// The sizes, in RIR instructions, past which the passes hold back. They keep compile time linear
// in the size of a song, and never change what it does.
#pragma once

#include <cstddef>

namespace rock::rir::budgets {

/// A callee up to this size is inlined wherever it is called often.
constexpr size_t kInlineAnywhere = 40;
/// The same for a callee with only one call, which then costs no extra code.
constexpr size_t kInlineOnlyCall = 300;
/// The same for a function that calls itself, which is unrolled once.
constexpr size_t kInlineRecursive = 24;
/// Nothing more is inlined into a function of this size.
constexpr size_t kInlineCaller = 800;

/// This much of a function, in loops nested up to this deep, gets a hot version.
constexpr size_t kHotRegion = 1500;
constexpr unsigned kHotRegionHeight = 8;

/// A larger function keeps its variables in memory, and LLVM translates it without optimising.
constexpr size_t kOptimisedFunction = 4000;

} // namespace rock::rir::budgets
