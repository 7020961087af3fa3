// Operators and lists. Each level of precedence gathers its run of operators into one Chain.

#include "frontend/syntax/parse/parser.h"

using namespace rock::ast;

namespace rock::parse {
namespace {

struct LogicalLevel {
  TokenKind keyword;
  BinaryOp op;
};

constexpr LogicalLevel kAnd{TokenKind::And, BinaryOp::And};
constexpr LogicalLevel kOr{TokenKind::Or, BinaryOp::Or};
constexpr LogicalLevel kNor{TokenKind::Nor, BinaryOp::Nor};

/// The logical operators, loosest first.
constexpr std::array kRockstar1Levels{kNor, kOr, kAnd};
constexpr std::array kRockstar2Levels{kOr, kNor, kAnd};

} // namespace

Expr *Parser::makeChain(Expr *first, const Steps &steps) {
  return steps.empty() ? first : make<Chain>(first->range.begin, first, program_.save(steps));
}

Expr *Parser::parseLogical(size_t level, Context context) {
  const auto &levels =
      edition_.expressions == ExpressionGrammar::Rockstar1 ? kRockstar1Levels : kRockstar2Levels;
  if (level == levels.size())
    return parseComparison(context);
  Expr *first = parseLogical(level + 1, context);
  Steps steps;
  // `nor` is the only one whose grouping shows, and Rockstar 2 groups from the right.
  if (at(Nor) && levels[level].keyword == Nor && &levels == &kRockstar2Levels) {
    Nested nested(*this);
    steps.push_back({BinaryOp::Nor, advance().range, parseLogical(level, context)});
  }
  while (at(levels[level].keyword))
    steps.push_back({levels[level].op, advance().range, parseLogical(level + 1, context)});
  return makeChain(first, steps);
}

std::optional<BinaryOp> Parser::arithmeticOperator(const Token &token) const {
  if (token.is(Plus, With))
    return BinaryOp::Add;
  if (token.is(Minus))
    return BinaryOp::Subtract;
  if (token.is(Times, Of))
    return BinaryOp::Multiply;
  if (token.is(Over, Between) || (token.is(Divided) && lexer_.after(token).is(By)))
    return BinaryOp::Divide;
  return std::nullopt;
}

SourceRange Parser::advanceOverOperator() {
  Token first = advance();
  if (first.is(Divided))
    advance();
  return rangeFrom(first.range.begin);
}

Expr *Parser::parseArithmetic(bool isAdditive, Context context) {
  auto parseTighter = [&](Context inner) {
    return isAdditive ? parseArithmetic(/*isAdditive=*/false, inner) : parseOperand(inner);
  };
  Context right = context;
  if (context.list == ListKind::None)
    right.list = ListKind::Operands;

  Expr *first = parseTighter(context);
  Steps steps;
  while (std::optional<BinaryOp> op = arithmeticOperator(token_)) {
    bool adds = *op == BinaryOp::Add || *op == BinaryOp::Subtract;
    if (adds != isAdditive || (at(With) && context.stopsAtWith))
      break;
    // In a list of values, Rockstar 2 lets any operator but `with` claim plain commas.
    bool takesList =
        right.list == ListKind::Operands || (right.list == ListKind::Values && !at(With) &&
                                             edition_.expressions == ExpressionGrammar::Rockstar2);
    SourceRange opRange = advanceOverOperator();
    do
      steps.push_back({*op, opRange, parseTighter(right)});
    while (takesList && acceptSeparator(/*allowsOxfordComma=*/right.list == ListKind::Operands));
  }
  return makeChain(first, steps);
}

/// The values of `rock` or of a compound assignment.
Parser::Expressions Parser::parseValueList(ListKind kind) {
  Expressions values;
  do
    values.push_back(parseExpression({.list = kind}));
  while (acceptSeparator(/*allowsOxfordComma=*/true));
  return values;
}

/// Takes `,`, `&`, `'n'` or `, and` if an item follows it. Otherwise it is mere punctuation.
bool Parser::acceptSeparator(bool allowsOxfordComma) {
  if (!at(Comma, Ampersand))
    return false;
  Token item = peek();
  if (at(Comma) && (item.is(Ampersand) || (allowsOxfordComma && item.is(And))))
    item = lexer_.after(item);
  if (!startsOperand(item))
    return false;
  while (token_.range != item.range)
    advance();
  return true;
}

} // namespace rock::parse
