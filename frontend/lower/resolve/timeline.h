// What a scope does with names, as a flat list of events in the order of evaluation.
//
// The analyses read this list and not the tree. It settles once which statement reads, writes or
// names the subject in which edition; and an event's position serves as a clock, so that a fact
// about a stretch of the song is a pair of numbers. Control flow appears as brackets:
//
//   If  <then>  Else  <else>  EndIf          Loop  <test>  LoopBody  <body>  EndLoop

#pragma once

#include "frontend/lower/resolve/resolution.h"
#include "frontend/syntax/edition/edition.h"

namespace rock::resolve {

/// A position in a Timeline: the moment just before the event with that index.
using Time = unsigned;

/// Which variable a write goes to.
enum class Reach : uint8_t {
  Local,
  LocalIfReplaced, ///< None if the value changes in place, as an array does under `rock`.
  NearestElseLocal,
  NearestElseGlobal,
};

/// One step of a scope.
struct Event {
  enum Kind : uint8_t {
    Read,
    Call, ///< A read of a value that is only called.
    Write,
    Subject, ///< A variable becomes what pronouns refer to.
    If,
    Else,
    EndIf,
    Loop,
    LoopBody, ///< The test has passed. Had it failed, the loop would have ended.
    EndLoop,
    Break,
    Continue,
    Leave, ///< The call or the program ends.
  };

  Kind kind;
  Reach reach = Reach::Local;     ///< Of a Write.
  const ast::Expr *use = nullptr; ///< The ast::Variable or ast::Pronoun of the first four kinds.
  /// The names that `use` can stand for, with null for a pronoun's lack of a subject.
  llvm::SmallVector<const ast::Name *, 1> names = {};

  bool isRead() const { return kind == Read || kind == Call; }
};

/// The events of one scope, without those of the functions inside it.
struct Timeline {
  Scope *scope;
  /// The index of the enclosing scope's timeline, and the time there once this one is declared.
  unsigned parent = 0;
  Time declared = 0;
  std::vector<Event> events = {};
};

/// Adds the scopes of `program` to `resolution`, and gives their timelines in the same order.
/// The `names` of pronouns are left empty.
std::vector<Timeline> buildTimelines(const ast::Program &program, const Edition &edition,
                                     Resolution &resolution);

} // namespace rock::resolve
