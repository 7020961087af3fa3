// Equality, order, and the `not` that stands before them.
//
// Rockstar 1 has one level of comparisons, grouped from the left. In Rockstar 2 equality is
// loosest, then `not`, then order, and each groups from the right.

#include "frontend/syntax/parse/parser.h"

namespace rock::parse {

using namespace rock::ast;

namespace {

constexpr std::pair<TokenKind, BinaryOp> kOrderingSigns[] = {
    {TokenKind::Less, BinaryOp::Less},
    {TokenKind::LessEquals, BinaryOp::LessEqual},
    {TokenKind::Greater, BinaryOp::Greater},
    {TokenKind::GreaterEquals, BinaryOp::GreaterEqual},
};

BinaryOp negated(BinaryOp ordering) {
  return static_cast<BinaryOp>(static_cast<int>(ordering) - static_cast<int>(BinaryOp::Less) +
                               static_cast<int>(BinaryOp::NotLess));
}

} // namespace

Expr *Parser::parseComparison(Context context) {
  return edition_.expressions == ExpressionGrammar::Rockstar1 ? parseLeftGroupedComparison(context)
                                                              : parseEquality(context);
}

Expr *Parser::parseLeftGroupedComparison(Context context) {
  Expr *first = parseClassicNegation(context);
  Steps steps;
  while (std::optional<Step> step = atOrdering() ? acceptOrdering() : acceptEquality()) {
    step->operand = parseArithmetic(/*isAdditive=*/true, context);
    steps.push_back(*step);
  }
  return makeChain(first, steps);
}

/// In Rockstar 1 `not` takes one operand, unless an ordering follows: a boolean has no order.
Expr *Parser::parseClassicNegation(Context context) {
  Expr *left = parseArithmetic(/*isAdditive=*/true, context);
  Expr **leftmost = &left;
  while (auto *chain = llvm::dyn_cast<Chain>(*leftmost))
    leftmost = &chain->first;
  auto *outerNot = llvm::dyn_cast<ast::Not>(*leftmost);
  if (!outerNot || !atOrdering())
    return left;

  ast::Not *innerNot = outerNot;
  while (auto *next = llvm::dyn_cast<ast::Not>(innerNot->operand))
    innerNot = next;
  *leftmost = innerNot->operand;
  for (Expr *part = left; part != *leftmost; part = llvm::cast<Chain>(part)->first)
    part->range.begin = (*leftmost)->range.begin;

  Step step = *acceptOrdering();
  step.operand = parseArithmetic(/*isAdditive=*/true, context);
  innerNot->operand = makeChain(left, {step});
  for (Expr *part = outerNot; llvm::isa<ast::Not>(part); part = llvm::cast<ast::Not>(part)->operand)
    part->range.end = innerNot->operand->range.end;
  return outerNot;
}

Expr *Parser::parseEquality(Context context) {
  Expr *left = parseOrdering(context);
  std::optional<Step> step = acceptEquality();
  if (!step)
    return left;
  Nested nested(*this);
  step->operand = parseEquality(context);
  return makeChain(left, {*step});
}

Expr *Parser::parseOrdering(Context context) {
  SourceLocation begin = token_.range.begin;
  if (accept(TokenKind::Not)) {
    Nested nested(*this);
    return make<ast::Not>(begin, parseNegatedOperand(context));
  }
  Expr *left = parseArithmetic(/*isAdditive=*/true, context);
  std::optional<Step> step = acceptOrdering();
  if (!step)
    return left;
  Nested nested(*this);
  step->operand = parseOrdering(context);
  return makeChain(left, {*step});
}

/// After `not`, Starship takes `exactly` for a variable that has no value, and drops what follows.
Expr *Parser::parseNegatedOperand(Context context) {
  if (!at(Exactly) || startsKnownName(token_) || !startsOperand(peek()))
    return parseOrdering(context);
  SourceLocation begin = advance().range.begin;
  parseOrdering(context);
  return make<ConstantLiteral>(begin, Constant::Mysterious);
}

/// Takes the words of an equality, and leaves its right operand for the caller to fill in.
std::optional<Step> Parser::acceptEquality() {
  SourceLocation begin = token_.range.begin;
  bool isNegated = at(Isnt, NotEquals);
  if (!accept(Is, Isnt, Equals, NotEquals))
    return std::nullopt;
  // `= not` and `is non-` are no phrases of their own.
  if (edition_.isNotNegates && previous_.is(Is) && token_.keywordVocabulary == Vocabulary::Original)
    isNegated = accept(TokenKind::Not);
  // `exactly` can also be a variable, and is when no operand follows it.
  bool isExact = false;
  for (; at(Exactly) && startsOperand(peek()); advance())
    isExact = true;
  BinaryOp op = isExact ? (isNegated ? BinaryOp::NotIdentical : BinaryOp::Identical)
                        : (isNegated ? BinaryOp::NotEqual : BinaryOp::Equal);
  return Step{op, rangeFrom(begin), nullptr};
}

/// As acceptEquality().
std::optional<Step> Parser::acceptOrdering() {
  SourceLocation begin = token_.range.begin;
  for (auto [sign, op] : kOrderingSigns)
    if (accept(sign))
      return Step{op, rangeFrom(begin), nullptr};
  if (!atOrdering())
    return std::nullopt;
  bool isNegated = advance().is(Isnt) || accept(TokenKind::Not);
  BinaryOp op = parseOrderingWords();
  return Step{isNegated ? negated(op) : op, rangeFrom(begin), nullptr};
}

/// Whether an ordering in words starts here: `is higher than`, `isn't as low as` and so on.
bool Parser::atOrdering() const {
  if (!at(Is, Isnt))
    return false;
  Token word = peek();
  return isOrderingWord(at(Is) && word.is(TokenKind::Not) ? lexer_.after(word) : word);
}

/// Most of these words can also be variables, and are when no operand follows them.
bool Parser::isOrderingWord(const Token &word) const {
  if (!word.is(Higher, Lower, High, Low, Above, Below, Over))
    return word.is(As);
  Token next = lexer_.after(word);
  // `Little Richard` is a name, and so is `Above Board` if the song has it.
  if (word.canBeInProperName() && next.canBeInProperName() && !next.is(Then) &&
      (!word.is(Above, Below) ||
       program_.findName(foldWord(text(word)) + " " + foldWord(text(next)))))
    return false;
  bool meansThan = next.is(Then) && !program_.findName(foldWord(text(word)));
  return next.is(Than, As) || meansThan || startsOperand(next);
}

BinaryOp Parser::parseOrderingWords() {
  if (at(As, High, Low)) {
    expectWord(As, "as");
    bool isLow = at(Low, Lower);
    if (!accept(High, Low, Higher, Lower))
      failExpecting("a word such as 'high' or 'low'");
    expectWord(As, "as");
    return isLow ? BinaryOp::LessEqual : BinaryOp::GreaterEqual;
  }
  Token word = advance();
  if (word.is(Over))
    noteVocabulary(Vocabulary::Released, word.range);
  if (word.is(Higher, Lower))
    expectWord(Than, "than");
  return word.is(Lower, Below) ? BinaryOp::Less : BinaryOp::Greater;
}

} // namespace rock::parse
