// What the warnings need to know about each name, gathered without regard to scope: all variables
// of one name count as one. That is too coarse to compile by, and enough to warn by.

#pragma once

#include "frontend/syntax/ast/ast.h"

#include "llvm/ADT/DenseSet.h"

#include <optional>

namespace rock::lint {

/// Facts about every name of one song.
class NameFacts {
public:
  explicit NameFacts(const ast::Program &program);

  /// Whether anything in the song gives `name` a value.
  bool isAssigned(const ast::Name &name) const {
    return facts_[name.index].firstAssigned || facts_[name.index].isAssignedAtPrompt;
  }

  /// Whether `name` can have a value by the time that `statement` runs.
  bool isAssignedBefore(const ast::Name &name, const ast::Stmt &statement) const;

  /// The function that `name` always is, if its only value is from one definition.
  const ast::Function *onlyFunction(const ast::Name &name) const;

  /// How often the song has `name`, and whether that is ever for anything but a new value.
  unsigned mentionsOf(const ast::Name &name) const { return facts_[name.index].mentions; }
  bool isUsed(const ast::Name &name) const {
    return mentionsOf(name) > facts_[name.index].bindings;
  }

  /// Whether `name` gets its values from `listen`, and changes only by `build` and `knock`.
  bool holdsOnlyInput(const ast::Name &name) const {
    return facts_[name.index].isListenedTo && !facts_[name.index].hasOtherWrites;
  }

private:
  struct Facts {
    std::optional<SourceLocation> firstAssigned;
    bool isAssignedAtTopLevel = false;
    bool isAssignedAtPrompt = false; ///< By an earlier entry.
    bool isListenedTo = false;
    bool hasOtherWrites = false; ///< Than `listen`, `build` and `knock`.
    unsigned mentions = 0;
    unsigned bindings = 0;
    const ast::Function *function = nullptr;
  };

  void gather(const ast::Stmt &stmt, bool inFunction);

  std::vector<Facts> facts_;
  llvm::DenseSet<const ast::Stmt *> inFunctions_;
};

} // namespace rock::lint
