#include "frontend/tools/explain/expression_printer.h"

#include "llvm/ADT/STLExtras.h"

using llvm::cast;
using llvm::StringRef;
using rock::parse::TokenKind;

namespace rock::explain {
namespace {

StringRef spellingOf(ast::Constant constant) {
  constexpr StringRef kSpellings[] = {"mysterious", "null", "false", "true"};
  return kSpellings[static_cast<unsigned>(constant)];
}

/// A name as it reads best in the middle of a line: a common variable in small letters.
StringRef spellingOf(const ast::Name &name, const Edition &edition) {
  const parse::Keyword *first = parse::findKeyword(name.canonical.split(' ').first);
  const bool isCommon = first &&
                        (first->kind == TokenKind::Article || first->kind == TokenKind::His) &&
                        edition.knows(first->vocabulary);
  return isCommon ? name.canonical : name.spelling;
}

/// The plainest word for a kind of token, or nothing for a sign that has no word.
StringRef plainWord(TokenKind kind) {
  switch (kind) {
  case TokenKind::Of:
    return "times";
  case TokenKind::Between:
    return "over";
  case TokenKind::Isnt:
    return "isn't";
  case TokenKind::Higher:
    return "greater";
  case TokenKind::Lower:
    return "less";
  case TokenKind::Ampersand:
    return "&";
  default:
    for (const parse::Keyword &keyword : parse::allKeywords())
      if (keyword.kind == kind)
        return keyword.spelling;
    return {};
  }
}

} // namespace

void ExpressionPrinter::print(const ast::Expr &expr, Position position) {
  switch (expr.kind) {
  case ast::Kind::NumberLiteral:
    out_ << cast<ast::NumberLiteral>(expr).text;
    break;
  case ast::Kind::StringLiteral:
    printString(cast<ast::StringLiteral>(expr));
    break;
  case ast::Kind::ConstantLiteral:
    out_ << spellingOf(cast<ast::ConstantLiteral>(expr).value);
    break;
  case ast::Kind::Variable:
  case ast::Kind::Pronoun: {
    const ast::Name *name = song_.resolution.onlyName(expr);
    out_ << (name ? spellingOf(*name, song_.edition) : "it");
    break;
  }
  default:
    printCompound(expr, position);
  }
}

bool ExpressionPrinter::canQuote(const ast::StringLiteral &literal) const {
  return llvm::none_of(literal.value, [this](char byte) {
    return byte == '\0' || byte == '\r' || (byte == '"' && !song_.edition.doubledQuotes);
  });
}

void ExpressionPrinter::printString(const ast::StringLiteral &literal) {
  if (!canQuote(literal)) {
    out_ << song_.source.text(literal.range);
    return;
  }
  out_ << '"';
  for (const char byte : literal.value)
    out_ << (byte == '"' ? "\"\"" : StringRef(&byte, 1));
  out_ << '"';
}

void ExpressionPrinter::printCompound(const ast::Expr &expr, Position position) {
  const auto *call = llvm::dyn_cast<ast::Call>(&expr);
  if (call && call->arguments.empty()) {
    out_ << "call ";
    return print(*call->callee);
  }
  if (call && song_.edition.knows(Vocabulary::Released))
    position = Position::InValueList;

  const ast::Expr *previous = nullptr;
  ast::forEachChild(expr, [&](const ast::Node &node) {
    const auto &child = cast<ast::Expr>(node);
    if (previous)
      printBetween(*previous, child, position);
    else
      printWords({expr.range.begin, child.range.begin}, position);
    print(child, position);
    previous = &child;
  });
}

void ExpressionPrinter::printBetween(const ast::Expr &left, const ast::Expr &right,
                                     Position position) {
  if (!lexer_.lex(left.range.end).is(TokenKind::Comma))
    out_ << ' ';
  printWords({left.range.end, right.range.begin}, position);
}

void ExpressionPrinter::printWords(SourceRange range, Position position) {
  const bool keepsWith = position == Position::InValueList &&
                         song_.edition.expressions == ExpressionGrammar::Rockstar2;
  for (parse::Token token = lexer_.lex(range.begin); token.range.begin < range.end;
       token = lexer_.after(token)) {
    const StringRef word =
        plainWord(token.is(TokenKind::With) && !keepsWith ? TokenKind::Plus : token.kind);
    // After `is`, a plain `not` may be part of the operator, as `non-` is not.
    const bool keepsNon = token.is(TokenKind::Not) && song_.edition.isNotNegates &&
                          token.keywordVocabulary != Vocabulary::Original;
    out_ << (word.empty() || keepsNon ? song_.source.text(token.range) : word) << ' ';
  }
}

} // namespace rock::explain
