// Prints expressions in plain words.
//
// Rockstar has no parentheses, and which operator or call a comma belongs to depends on the words
// around it, so not every tree can be written out afresh. Instead the operands are printed from the
// tree, and the words between them are the song's own, each replaced by its plainest alias. The
// result therefore parses as the original did.

#pragma once

#include "frontend/syntax/parse/lexer.h"
#include "frontend/tools/explain/explain.h"

namespace rock::explain {

/// Where an expression stands. In Rockstar 2's lists of values, `plus` claims the commas after it
/// and `with` does not, so there the two are not aliases.
enum class Position { Alone, InValueList };

/// Prints the expressions of one song.
class ExpressionPrinter {
public:
  ExpressionPrinter(const Song &song, llvm::raw_ostream &out)
      : song_(song), lexer_(song.source.text(), song.edition), out_(out) {}

  /// Prints an expression.
  void print(const ast::Expr &expr, Position position = Position::Alone);

  /// Prints the operator or separator between two neighbouring expressions.
  void printBetween(const ast::Expr &left, const ast::Expr &right, Position position);

  /// Whether `literal` can be written between straight quotation marks.
  bool canQuote(const ast::StringLiteral &literal) const;

private:
  void printString(const ast::StringLiteral &literal);
  void printCompound(const ast::Expr &expr, Position position);
  void printWords(SourceRange range, Position position);

  const Song &song_;
  parse::Lexer lexer_;
  llvm::raw_ostream &out_;
};

} // namespace rock::explain
