#pragma once

#include <compare>
#include <cstdint>

namespace rock {

/// A place in a song: a byte offset into the decoded text of its SourceFile.
struct SourceLocation {
  uint32_t offset = 0;

  friend auto operator<=>(SourceLocation, SourceLocation) = default;
};

/// The text from `begin` up to but not including `end`. An empty range marks a point.
struct SourceRange {
  SourceLocation begin;
  SourceLocation end;

  SourceRange() = default;
  SourceRange(SourceLocation point) : begin(point), end(point) {}
  SourceRange(SourceLocation begin, SourceLocation end) : begin(begin), end(end) {}

  friend bool operator==(SourceRange, SourceRange) = default;
};

} // namespace rock
