// What is known about a value at compile time.
//
// A type is a set of tags, and for arrays and functions also where they were made. That is what
// gives an array's items a type, shows that a function leaves an array alone, and turns a call
// through a variable into a direct one. A type is small and of fixed size, so that inference
// takes linear time.
#pragma once

#include "frontend/rir/sites.h"
#include "frontend/rir/tags.h"

namespace rock::rir {

/// A set of possible values. The default is the empty set: the type of code that never runs.
struct Type {
  static constexpr uint32_t kNoFunction = 0;
  static constexpr uint32_t kManyFunctions = ~uint32_t{0};

  Tags tags;
  /// One more than the index of the only function that the value can be, or a constant above.
  uint32_t function = kNoFunction;
  Sites sites;

  Type() = default;
  Type(Tags tags) : tags(tags) {}
  Type(Tag tag) : tags(tag) {}

  /// Any value at all.
  static Type unknown() {
    Type type(Tags::all());
    type.function = kManyFunctions;
    type.sites = Sites::all();
    return type;
  }

  static Type arrayFrom(Sites sites) {
    Type type(Tag::Array);
    type.sites = sites;
    return type;
  }

  /// The values of this type that have one of the given tags.
  Type narrowedTo(Tags kept) const {
    Type type(tags & kept);
    type.function = type.mayBe(Tag::Function) ? function : kNoFunction;
    type.sites = type.mayBe(Tag::Array) ? sites : Sites();
    return type;
  }

  bool is(Tags wanted) const { return tags.within(wanted); }
  bool mayBe(Tags wanted) const { return tags.overlaps(wanted); }
  bool namesOneFunction() const { return function != kNoFunction && function != kManyFunctions; }
  bool operator==(const Type &) const = default;
};

} // namespace rock::rir
