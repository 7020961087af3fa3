// When the functions of a song can run, on the clock of its top level.
//
// The only way to a function is through its name. So it cannot start before the top level reads
// that name, or the name of a function that leads to it; and unless its value is passed around, it
// cannot run after the last such read. That tells which globals it will find assigned.

#pragma once

#include "frontend/lower/resolve/assignments.h"

namespace rock::resolve {

/// The times at which the functions declared at the top level are reached, by name.
class CallTimes {
public:
  /// `locals` tells, for each timeline, when a name is sure to be a local variable.
  CallTimes(llvm::ArrayRef<Timeline> timelines, llvm::ArrayRef<Assignments> locals);

  /// From the first to the last read that can lead to a function called `name`. If there is none,
  /// the end of the song.
  Span reads(const ast::Name *name) const;

  /// Whether a function called `name` may also run after the last of those reads.
  bool outlivesReads(const ast::Name *name) const { return escaping_.contains(name); }

private:
  using Marks = llvm::DenseMap<const ast::Name *, Time>;

  /// Gives `time` to `start` and to the names that it leads to, unless they have a mark.
  void mark(const ast::Name *start, Time time, Marks &marks) const;

  /// The names that are read inside the functions with a given name.
  llvm::DenseMap<const ast::Name *, std::vector<const ast::Name *>> leadsTo_;
  Marks firstRead_;
  Marks lastRead_;
  Marks escaping_;
  Time end_;
};

} // namespace rock::resolve
