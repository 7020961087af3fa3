// Telling statements apart, and those that neither assign nor have a body.

#include "frontend/syntax/parse/parser.h"

using namespace rock::ast;

namespace rock::parse {

Stmt *Parser::parseStatement() {
  TokenKind keyword = leadingKeyword();
  switch (keyword) {
  case TokenKind::If:
    return parseIf();
  case While:
  case Until:
    return parseLoop();
  case For:
    return parseForEach();
  default:
    break;
  }
  expectsIn_ = at(Put, Rock, Roll, Pop, Split, Join, Cast, TokenKind::Call) && !liesAhead(Into);
  Stmt *statement = parseSimpleStatement(keyword);
  expectsIn_ = false;
  if (!llvm::isa<Function>(statement))
    endStatement();
  return statement;
}

/// The keyword that opens the statement in hand, or Word if none does.
TokenKind Parser::leadingKeyword() const {
  bool opensStatement = at(TokenKind::If, While, Until, For, Put, Let, Say, Shout, Write, Debug,
                           TokenKind::Dump, TokenKind::Listen, Build, Knock, TokenKind::Turn, Split,
                           Join, Cast, Rock, Roll, Pop, TokenKind::Call, TokenKind::Break,
                           TokenKind::Continue, Take, TokenKind::Exit, TokenKind::Return);
  return opensStatement && !startsWithName() ? token_.kind : Word;
}

/// Whether the word in hand, though a keyword, is here the name that a statement starts with.
bool Parser::startsWithName() const {
  // Any words may follow these two.
  if (!token_.canBeName() || at(TokenKind::Break, TokenKind::Continue))
    return false;
  if (peek().is(Is, Equals, Says, Holds, Takes, Taking, At))
    return true;
  // `Write Tommy is 5` writes whether he is.
  size_t length = at(Write, Debug, Take, End) ? 0 : softNameLength(NameRole::Head);
  Token after = token_;
  for (size_t word = 0; word < length; ++word)
    after = lexer_.after(after);
  return length != 0 && after.is(Is, Equals, Says, Holds, Takes, Taking, At);
}

Stmt *Parser::parseSimpleStatement(TokenKind keyword) {
  switch (keyword) {
  case Put:
    return parsePut();
  case Let:
    return parseLet();
  case Say:
  case Shout:
    return parseOutput(OutputStyle::Line);
  case Write:
    return parseOutput(OutputStyle::Write);
  case Debug:
    return parseOutput(OutputStyle::Debug);
  case TokenKind::Dump:
    return make<ast::Dump>(advance().range.begin);
  case TokenKind::Listen:
    return parseListen();
  case Build:
  case Knock:
    return parseIncrement();
  case TokenKind::Turn:
    return parseTurn();
  case Split:
    return parseMutation(MutationOp::Split);
  case Join:
    return parseMutation(MutationOp::Join);
  case Cast:
    return parseMutation(MutationOp::Cast);
  case Rock:
    return parsePush();
  case TokenKind::Break:
  case TokenKind::Continue:
  case Take:
    return parseJump();
  case TokenKind::Exit:
    return make<ast::Exit>(advance().range.begin);
  case TokenKind::Return:
    return parseReturn();
  case Word:
    return startsName(token_) ? parseStatementOnPlace() : parseExpressionStatement();
  default:
    return parseExpressionStatement();
  }
}

Stmt *Parser::parseOutput(OutputStyle style) {
  SourceLocation begin = advance().range.begin;
  return make<Output>(begin, style, parseExpression());
}

Stmt *Parser::parseListen() {
  SourceLocation begin = advance().range.begin;
  if (!at(To) && startsName(token_))
    expectWord(To, "to");
  return make<ast::Listen>(begin, accept(To) ? parsePlace(NameRole::Target) : nullptr);
}

Stmt *Parser::parseIncrement() {
  Token keyword = advance();
  Expr *target = parsePlace(NameRole::Operand);
  TokenKind direction = keyword.is(Build) ? Up : Down;
  expectWord(direction, keyword.is(Build) ? "up" : "down");
  int32_t count = 1;
  for (; at(direction) || (at(Comma) && peek().is(direction)); ++count) {
    accept(Comma);
    advance();
  }
  return make<Increment>(keyword.range.begin, target, keyword.is(Build) ? count : -count);
}

Stmt *Parser::parseTurn() {
  SourceLocation begin = advance().range.begin;
  std::optional<Direction> direction;
  if (softNameLength(NameRole::Operand) == 0 && !peek().is(Up, Down, Round, At))
    direction = acceptDirection();
  Expr *target = parsePlace(NameRole::Operand);
  if (!direction)
    direction = acceptDirection();
  if (!direction)
    failExpecting("'up', 'down' or 'round'");
  return make<ast::Turn>(begin, direction.value_or(Direction::Nearest), target);
}

std::optional<Direction> Parser::acceptDirection() {
  if (accept(Up))
    return Direction::Up;
  if (accept(Down))
    return Direction::Down;
  if (accept(Round))
    return Direction::Nearest;
  return std::nullopt;
}

Stmt *Parser::parseMutation(MutationOp op) {
  Token keyword = advance();
  // Rockstar 1 puts the parameter last, so there a `with` before `into` adds.
  bool withAdds = edition_.expressions == ExpressionGrammar::Rockstar1
                      ? liesAhead(Into) || liesAhead(In)
                      : liesAhead(Using);
  Expr *source = parseExpression({.stopsAtWith = !withAdds});
  Expr *parameter = acceptMutationParameter();
  Expr *target = nullptr;
  if (accept(Into, In)) {
    expectsIn_ = false;
    target = parsePlace(NameRole::Target, {.stopsAtWith = true});
  }
  if (!parameter)
    parameter = acceptMutationParameter();
  if (!target && !llvm::isa<Variable, ast::Pronoun, Subscript>(source)) {
    fail(source->range, quoted(keyword) + " has nowhere to put its result")
        .note("give it a variable, or add 'into' and a variable");
    target = makeVariable(previous_.range.end, {});
  }
  return make<Mutation>(keyword.range.begin, op, source, target, parameter);
}

Expr *Parser::acceptMutationParameter() {
  return accept(With) || acceptUsing() ? parseExpression() : nullptr;
}

/// Satriani knows `using`, and no specification text does.
bool Parser::acceptUsing() {
  if (at(Using))
    noteVocabulary(Vocabulary::Released, token_.range);
  return accept(Using);
}

Stmt *Parser::parsePush() {
  SourceLocation begin = advance().range.begin;
  Expressions values;
  if (liesAhead(Into) || (!startsName(token_) && liesAhead(In))) {
    // Here the values are one expression, in which any operator takes the list after it.
    values = parseValueList(ListKind::None);
    return make<Push>(begin, parseIntoTarget(), program_.save(values));
  }
  expectsIn_ = false;
  bool isClassic = edition_.expressions == ExpressionGrammar::Rockstar1;
  Expr *target = parsePlace(NameRole::Target, {.stopsAtWith = isClassic || !liesAhead(Using)});
  if (isClassic && accept(Like))
    values = {atLoneLiteral() ? parseLiteral() : parsePoeticNumber(PoeticExtent::Line)};
  else if (accept(With) || (!isClassic && acceptUsing()) || startsOperand(token_))
    values = parseValueList();
  return make<Push>(begin, target, program_.save(values));
}

/// `break`, `continue` or `take`, and whatever words follow.
Stmt *Parser::parseJump() {
  Token keyword = advance();
  SourceRange words{keyword.range.end, lexer_.skipFreeWords(keyword.range.end)};
  std::string phrase;
  for (Token word = token_; word.isWord && word.range.end <= words.end; word = lexer_.after(word))
    phrase += foldWord(text(word)) + ' ';
  if (keyword.is(Take) && phrase != "it to the top ")
    noteVocabulary(Vocabulary::Released, keyword.range);
  resumeAt(words.end);
  if (keyword.is(TokenKind::Break))
    return make<ast::Break>(keyword.range.begin);
  return make<ast::Continue>(keyword.range.begin);
}

Stmt *Parser::parseReturn() {
  SourceLocation begin = advance().range.begin;
  accept(Back);
  Expr *value = parseExpression();
  accept(Back);
  return make<ast::Return>(begin, value);
}

Stmt *Parser::parseExpressionStatement() {
  SourceLocation begin = token_.range.begin;
  if (!startsOperand(token_) && !token_.canBeName())
    failAtToken("a statement cannot start with " + quoted(token_));
  Expr *value = parseExpression();
  if (llvm::isa<Remove, ast::Call>(value) && at(Into, In))
    return make<Assign>(begin, AssignForm::Into, parseIntoTarget(), value, false);
  if (at(Stop) && text(token_) == "!" && arityOf(*value) == 0u)
    value = make<ast::Call>(begin, value, llvm::ArrayRef<Expr *>());
  return make<Evaluate>(begin, value);
}

} // namespace rock::parse
