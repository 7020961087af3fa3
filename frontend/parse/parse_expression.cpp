// Operators and lists. Each level of precedence gathers its run of operators into one Chain.

#include "frontend/parse/parser.h"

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

constexpr std::pair<TokenKind, BinaryOp> kComparisonSigns[] = {
    {TokenKind::Equals, BinaryOp::Equal},    {TokenKind::NotEquals, BinaryOp::NotEqual},
    {TokenKind::Less, BinaryOp::Less},       {TokenKind::LessEquals, BinaryOp::LessEqual},
    {TokenKind::Greater, BinaryOp::Greater}, {TokenKind::GreaterEquals, BinaryOp::GreaterEqual},
};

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
  while (at(levels[level].keyword))
    steps.push_back({levels[level].op, advance().range, parseLogical(level + 1, context)});
  return makeChain(first, steps);
}

Expr *Parser::parseComparison(Context context) {
  Expr *first = parseArithmetic(/*isAdditive=*/true, context);
  Steps steps;
  for (SourceLocation begin = token_.range.begin; auto op = acceptComparison();
       begin = token_.range.begin)
    steps.push_back({*op, rangeFrom(begin), parseArithmetic(/*isAdditive=*/true, context)});
  return makeChain(first, steps);
}

std::optional<BinaryOp> Parser::acceptComparison() {
  if (at(Is, Isnt))
    rejectNegatedOrdering();
  if (accept(Is))
    return parseRelationAfterIs();
  if (accept(Isnt)) {
    if (!at(Exactly) || !startsOperand(peek()))
      return BinaryOp::NotEqual;
    advance();
    return BinaryOp::NotIdentical;
  }
  for (auto [sign, op] : kComparisonSigns)
    if (accept(sign))
      return op;
  return std::nullopt;
}

/// `isn't higher than` and `is not as high as` are good English, and no edition has them.
void Parser::rejectNegatedOrdering() {
  Token word = peek();
  if (at(Is) && !word.is(TokenKind::Not))
    return;
  if (at(Is))
    word = lexer_.after(word);
  if (word.is(As) || (word.is(Higher, Lower) && lexer_.after(word).is(Than)))
    fail({token_.range.begin, word.range.end}, "only equality can be negated")
        .note("use the opposite comparison: 'is as low as' for 'isn't higher than', and so on");
}

BinaryOp Parser::parseRelationAfterIs() {
  if (at(As))
    return parseAsRelation();
  if (edition_.expressions == ExpressionGrammar::Rockstar1 && accept(TokenKind::Not))
    return BinaryOp::NotEqual;
  // Most of these words can also be variables, and are when no operand follows them.
  if (!at(Higher, Lower, High, Low, Above, Below, Over, Exactly))
    return BinaryOp::Equal;
  Token next = peek();
  bool meansThan = next.is(Then) && !program_.findName(foldWord(text(token_)));
  if (!next.is(Than, As) && !meansThan && !startsOperand(next))
    return BinaryOp::Equal;
  if (at(High, Low))
    return parseAsRelation();

  Token word = advance();
  if (word.is(Over))
    noteVocabulary(Vocabulary::Released, word.range);
  if (word.is(Higher, Lower))
    expectWord(Than, "than");
  if (word.is(Exactly))
    return BinaryOp::Identical;
  return word.is(Lower, Below) ? BinaryOp::Less : BinaryOp::Greater;
}

/// `as high as` or `as low as`.
BinaryOp Parser::parseAsRelation() {
  expectWord(As, "as");
  bool isLow = at(Low);
  if (!accept(High, Low))
    failExpecting("a word such as 'high' or 'low'");
  expectWord(As, "as");
  return isLow ? BinaryOp::LessEqual : BinaryOp::GreaterEqual;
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
Parser::Expressions Parser::parseValueList() {
  Expressions values;
  do
    values.push_back(parseExpression({.list = ListKind::Values}));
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
