// Definite assignment: when a name has been written on every path.
//
// A set of names for each point of the song would take quadratic space. Instead each name has the
// spans of time throughout which it is certain. They come from one pass, because a variable never
// loses its value, so a loop's back edge cannot take a name away.

#pragma once

#include "frontend/lower/resolve/timeline.h"

namespace rock::resolve {

/// The times from `first` to `last`, both included.
struct Span {
  Time first;
  Time last;
};

/// When the names of one scope are sure to have been written.
class Assignments {
public:
  /// Counts the writes of `timeline` for which `counts` holds.
  Assignments(const Timeline &timeline, llvm::function_ref<bool(const Event &)> counts);

  /// Whether `name` has been written whenever the scope is at any time in `span`.
  bool isCertain(const ast::Name *name, Span span) const;
  bool isCertain(const ast::Name *name, Time time) const { return isCertain(name, {time, time}); }

private:
  class Tracer;

  llvm::DenseMap<const ast::Name *, llvm::SmallVector<Span, 1>> spans_;
};

/// Calls `visit` on each name that a Write can write, with its time and the earliest time at which
/// its effect may be seen. That is sooner in a loop, where the previous round may have run it.
void forEachWrite(
    const Timeline &timeline,
    llvm::function_ref<void(const Event &, const ast::Name *, Time time, Time earliest)> visit);

} // namespace rock::resolve
