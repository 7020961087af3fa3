// Where a song mentions each of its variables, for an editor.

#pragma once

#include "frontend/lower/resolve/resolution.h"

namespace rock::index {

struct Mention;

/// One variable as a writer sees it. Variables of several scopes are one Symbol if any mention of
/// their name can mean either.
struct Symbol {
  const ast::Name *name;
  /// Its position in SongIndex::symbols().
  unsigned number;
  /// The outermost function that has it, or null for a global.
  const ast::Function *owner = nullptr;
  /// In the order of the text.
  std::vector<const Mention *> mentions = {};
  /// The first that names it and gives it a value, or null.
  const Mention *definition = nullptr;
};

/// A name or a pronoun in the text.
struct Mention {
  const ast::Expr *node;
  /// The innermost statement that holds it.
  const ast::Stmt *statement;
  bool isWrite = false;
  /// A name has one, and a pronoun any number.
  llvm::SmallVector<const Symbol *, 1> symbols = {};

  bool isPronoun() const { return llvm::isa<ast::Pronoun>(node); }
  /// The function that it is the name of, in that function's heading; or null.
  const ast::Function *definedFunction() const;
};

class SongIndex {
public:
  /// The program must outlive the index. It may have syntax errors.
  SongIndex(const ast::Program &program, const resolve::Resolution &resolution);
  SongIndex(const SongIndex &) = delete;

  /// Both are in the order of the text.
  llvm::ArrayRef<Mention> mentions() const { return mentions_; }
  const std::deque<Symbol> &symbols() const { return symbols_; }

  /// The one that holds `location` or ends there, or null.
  const Mention *mentionAt(SourceLocation location) const;

private:
  std::vector<Mention> mentions_;
  std::deque<Symbol> symbols_;
};

} // namespace rock::index
