// The many ways to give a variable a value.

#include "frontend/syntax/parse/parser.h"

using namespace rock::ast;

namespace rock::parse {

Stmt *Parser::parsePut() {
  SourceLocation begin = advance().range.begin;
  Expr *value = parseExpression();
  return make<Assign>(begin, AssignForm::Into, parseIntoTarget(), value, false);
}

Expr *Parser::parseIntoTarget() {
  if (!accept(In))
    expectWord(Into, "into");
  expectsIn_ = false;
  return parsePlace(NameRole::Target);
}

Stmt *Parser::parseLet() {
  SourceLocation begin = advance().range.begin;
  Expr *target = parsePlace(NameRole::Target);
  if (edition_.knows(Vocabulary::Released) && at(Newline, EndOfFile, Stop, Comma)) {
    noteVocabulary(Vocabulary::Released, target->range);
    auto *none = program_.make<ConstantLiteral>(target->range.end, Constant::Mysterious);
    return make<Assign>(begin, AssignForm::Let, target, none, false);
  }
  bool byEquals = accept(Equals);
  if (!byEquals)
    expectWord(Be, "be");
  // After `be` even a sign is an operator: `let x be -1` subtracts.
  bool isCompound = arithmeticOperator(token_) && !(byEquals && startsSignedNumber(token_));
  Stmt *assign = parseAssignedValue(AssignForm::Let, target, isCompound);
  assign->range.begin = begin;
  return assign;
}

/// A statement that starts with a variable or pronoun.
Stmt *Parser::parseStatementOnPlace() {
  SourceLocation begin = token_.range.begin;
  Expr *place = parsePlace(NameRole::Head);
  if (at(Takes))
    return parseFunction(place);
  if (accept(Is))
    return parseIsAssignment(place);
  if (accept(Equals))
    return parseAssignedValue(AssignForm::Is, place,
                              arithmeticOperator(token_) && !startsSignedNumber(token_));
  if (at(Says, Say))
    return make<Assign>(begin, AssignForm::Is, place, parsePoeticString(), false);
  if (accept(Holds))
    return make<Assign>(begin, AssignForm::Is, place, parsePoeticCharacter(), false);
  resumeAt(begin);
  return parseExpressionStatement();
}

Stmt *Parser::parseIsAssignment(Expr *target) {
  if (llvm::isa<Subscript>(target))
    noteVocabulary(Vocabulary::Preview, target->range);
  bool isCompound = edition_.expressions == ExpressionGrammar::Rockstar2 &&
                    arithmeticOperator(token_) && !startsSignedNumber(token_) &&
                    (at(Divided) || startsOperand(peek()) || peek().canBeName());
  if (!isCompound && !atExpressionAfterIs())
    return make<Assign>(target->range.begin, AssignForm::Is, target,
                        parsePoeticNumber(PoeticExtent::Line), false);

  Token first = token_;
  accept(Now);
  Stmt *assign = parseAssignedValue(AssignForm::Is, target, isCompound);
  // Rockstar 1 promises an expression only after a constant.
  if (!first.isWord && llvm::isa<Chain>(llvm::cast<Assign>(assign)->value))
    noteVocabulary(Vocabulary::Preview, assign->range);
  return assign;
}

/// Whether what follows `is` is an expression. Otherwise it is a poetic number.
bool Parser::atExpressionAfterIs() {
  if (at(Number, String, UnclosedString, UnclosedComment) || startsSignedNumber(token_))
    return true;
  Token next = peek();
  if (constantOf(token_) || at(Empty, Silence)) {
    // "nobody's" and "no-one" are words in their own right.
    bool isGlued = next.range.begin == token_.range.end;
    return !(isGlued && (next.is(Is) || (next.is(Minus) && lexer_.after(next).isWord)));
  }
  if (edition_.expressions == ExpressionGrammar::Rockstar1)
    return false;
  if (at(Like, So))
    return !lexer_.lexPoeticNumber(token_.range.end, PoeticExtent::Sentence).digits.empty();
  return at(TokenKind::Not, Now) && (startsOperand(next) || next.canBeName());
}

Stmt *Parser::parseAssignedValue(AssignForm form, Expr *target, bool isCompound) {
  Expr *value = isCompound ? parseCompoundValue(*target) : parseExpression();
  return make<Assign>(target->range.begin, form, target, value, isCompound);
}

/// Parses `with a, b` into `target + a + b`.
Expr *Parser::parseCompoundValue(const Expr &target) {
  Token operatorToken = token_;
  resumeAt(target.range.begin);
  Expr *oldValue = parsePlace(NameRole::Operand);
  resumeAt(operatorToken.range.begin);

  BinaryOp op = *arithmeticOperator(operatorToken);
  SourceRange opRange = advanceOverOperator();
  Steps steps;
  for (Expr *operand : parseValueList())
    steps.push_back({op, opRange, operand});
  return makeChain(oldValue, steps);
}

} // namespace rock::parse
