// What the warnings need to know about each name, gathered without regard to scope or order: all
// variables of one name count as one. That is too coarse to compile by, and enough to warn by.

#pragma once

#include "frontend/ast/ast.h"

#include <vector>

namespace rock {

/// The sorts of value that a name may hold, as bits.
enum Holdings : uint8_t {
  kHoldsNumber = 1,
  kHoldsText = 2,
  kHoldsNumeral = 4, ///< A string that may spell a number.
  kHoldsArray = 8,
  kHoldsAnything = 16,
};

/// Facts about every name of one song.
class NameFacts {
public:
  explicit NameFacts(const ast::Program &program);

  /// Whether anything in the song gives `name` a value.
  bool isAssigned(const ast::Name &name) const { return facts_[name.index].isAssigned; }

  /// The function that `name` always is, if its only value is from one definition.
  const ast::Function *onlyFunction(const ast::Name &name) const;

  /// The Holdings of a variable or literal; kHoldsAnything for other expressions.
  unsigned holdings(const ast::Expr &expr) const;

private:
  /// The values of one name reach `target`, by copy or through arithmetic.
  struct Flow {
    unsigned target;
    bool isCopy;
  };

  struct Facts {
    bool isAssigned = false;
    unsigned bindings = 0;
    const ast::Function *function = nullptr;
    unsigned holdings = 0;
    std::vector<Flow> flows;
  };

  void gather(const ast::Stmt &stmt);
  void addHoldings(const ast::Expr *place, unsigned holdings);
  void addFlow(const ast::Expr &value, const ast::Variable &target, bool isCopy);
  void propagate();

  std::vector<Facts> facts_;
};

} // namespace rock
