#pragma once

#include <cstddef>

namespace rock::limits {

/// The largest song, in bytes. Offsets into the decoded text must fit 32 bits.
inline constexpr std::size_t kMaxSourceBytes = std::size_t{64} << 20;

/// How deeply blocks and expressions may nest. Every pass may recurse over the AST to this depth.
inline constexpr unsigned kMaxNesting = 4000;

/// How many variables one pronoun may stand for, over all the paths that lead to it.
inline constexpr unsigned kMaxPronounSubjects = 64;

/// Syntax errors past this many are not reported.
inline constexpr unsigned kMaxErrors = 20;

/// The parser gives up after this many, as each may have cost it a search to the end of the text.
inline constexpr unsigned kMaxBrokenLines = 200;

/// Warnings past this many are counted and not shown.
inline constexpr unsigned kMaxWarnings = 100;

} // namespace rock::limits
