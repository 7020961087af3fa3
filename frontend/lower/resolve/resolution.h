// What the names and pronouns of a song refer to.
//
// Rockstar decides both at run time. A name means the innermost variable that has been assigned
// so far, and a pronoun means whichever name was last made the subject. So each use is described
// by everything that it can mean: a Binding for each possible name, and in that a chain of the
// variables that may hold it. Data flow cuts nearly all of these down to one variable, and
// lowering tests at run time only what is left.

#pragma once

#include "frontend/syntax/ast/ast.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>
#include <vector>

namespace rock::resolve {

struct Scope;

/// A name in one scope.
struct Variable {
  const ast::Name *name;
  Scope *scope;
  SourceLocation location;
  bool isCaptured = false; ///< It is local to a function, and a nested function uses it.
};

/// The top level, or the body of one function.
struct Scope {
  const ast::Function *function = nullptr; ///< Null for the top level.
  Scope *parent = nullptr;
  unsigned depth = 0;
  /// The depth of the outermost function whose variables it, or a function inside it, uses.
  unsigned outermostUsed = 0;
  std::vector<const Variable *> variables = {};
  bool hasCaptured = false;         ///< One of its variables is captured.
  bool hasAmbiguousPronoun = false; ///< It must keep track of its subject at run time.

  bool isTopLevel() const { return function == nullptr; }
  /// Whether its function needs the variables of the call that declared it.
  bool isClosure() const { return outermostUsed < depth; }
};

/// What one name means at one place.
struct Binding {
  /// Null for a pronoun that has no subject.
  const ast::Name *name = nullptr;
  /// The variables that may be assigned by now, innermost first. The first that is, is meant.
  llvm::SmallVector<Variable *, 1> chain = {};
  /// Whether one in the chain is sure to be assigned.
  bool isAssigned = false;
  /// The variable that a write creates if none in the chain is assigned.
  Variable *home = nullptr;
};

/// What an ast::Variable or an ast::Pronoun can mean. Only a pronoun can have several meanings.
using Meanings = llvm::SmallVector<Binding, 1>;

/// Side tables on a syntax tree.
struct Resolution {
  /// The top level first, and each function after the one that holds it.
  std::deque<Scope> scopes;
  std::deque<Variable> variables;
  llvm::DenseMap<const ast::Function *, const Scope *> scopeOf;

  /// Keyed by ast::Variable or ast::Pronoun. `cast x` has both, and they may differ.
  llvm::DenseMap<const ast::Expr *, Meanings> reads;
  llvm::DenseMap<const ast::Expr *, Meanings> writes;

  /// The ast::Variables that become the subject and may then reach an ambiguous pronoun.
  llvm::DenseSet<const ast::Expr *> trackedSubjects;

  const Scope &topLevel() const { return scopes.front(); }

  /// What a variable or pronoun can mean where it is read or, if it is not, where it is written.
  llvm::ArrayRef<Binding> meaningsOf(const ast::Expr &use) const;

  /// The name that a variable or pronoun stands for on every path, or null.
  const ast::Name *onlyName(const ast::Expr &use) const;
};

} // namespace rock::resolve
