// What operators work on: literals, poetry and places.

#include "frontend/syntax/parse/number_text.h"
#include "frontend/syntax/parse/parser.h"

using namespace rock::ast;

namespace rock::parse {

/// For looking ahead. A word that could be a keyword counts only if it is a name already.
bool Parser::startsOperand(const Token &token) const {
  if (token.canBeName() && token.reservation != Reservation::Free &&
      !token.is(TokenKind::Call, Roll, Pop, TokenKind::Pronoun, His))
    return startsKnownName(token);
  if (token.is(Like, So))
    return edition_.expressions == ExpressionGrammar::Rockstar2;
  return startsName(token) || constantOf(token) || startsSignedNumber(token) ||
         token.is(Number, String, UnclosedString, Empty, Silence, TokenKind::Not, Roll, Pop);
}

bool Parser::startsSignedNumber(const Token &token) const {
  if (!token.is(Plus, Minus) || token.isWord)
    return false;
  Token digits = lexer_.after(token);
  return digits.is(Number) && digits.range.begin == token.range.end;
}

std::optional<Constant> Parser::constantOf(const Token &token) const {
  if (token.is(Mysterious))
    return Constant::Mysterious;
  if (token.is(Null) || (token.is(Empty) && edition_.emptyIsNull))
    return Constant::Null;
  if (token.is(True, False))
    return token.is(True) ? Constant::True : Constant::False;
  return std::nullopt;
}

/// Whether the soft keyword in hand has a variable to work on, or else is no name that the song
/// has.
bool Parser::startsPlaceAfterKeyword() const {
  Token next = peek();
  return !program_.findName(foldWord(text(token_))) || (startsName(next) && startsOperand(next));
}

Expr *Parser::parseOperand(Context context) {
  Nested nested(*this);
  SourceLocation begin = token_.range.begin;
  bool inList = context.list != ListKind::None;
  if (inList)
    splitWordAtNacton();
  if (accept(TokenKind::Not))
    return make<ast::Not>(begin, parseOperand(context));
  if (at(Roll, Pop) && (!token_.canBeName() || startsPlaceAfterKeyword())) {
    ast::End end = advance().is(Pop) && edition_.popTakesLast ? ast::End::Back : ast::End::Front;
    return make<Remove>(begin, end, parsePlace(NameRole::Operand, context));
  }
  if (at(TokenKind::Call) && startsName(peek()))
    return parseExplicitCall(context);
  if (!startsName(token_))
    return parseLiteral();
  Expr *name = parseNameOrPronoun(NameRole::Operand, inList);
  if (accept(Taking))
    return parseArguments(begin, name, context, /*takesOperators=*/false);
  return parseSubscripts(name, context);
}

/// Whether a literal is all that is left of the statement.
bool Parser::atLoneLiteral() const {
  Token last = startsSignedNumber(token_) ? peek() : token_;
  return (constantOf(last) || last.is(Number, String, Empty, Silence)) &&
         lexer_.after(last).is(Newline, EndOfFile, Stop);
}

Expr *Parser::parseLiteral() {
  SourceLocation begin = token_.range.begin;
  if (std::optional<Constant> constant = constantOf(token_))
    return program_.make<ConstantLiteral>(advance().range, *constant);
  if (accept(Empty, Silence))
    return make<StringLiteral>(begin, "", false);
  if (accept(String)) {
    if (!multilineString_ && text(previous_).contains('\n'))
      multilineString_ = begin;
    return make<StringLiteral>(begin, program_.saveText(stringValue(text(previous_))), false);
  }
  if (at(Number) || startsSignedNumber(token_)) {
    bool isNegative = at(Minus);
    accept(Plus, Minus);
    llvm::StringRef digits = text(advance());
    return makeNumber(rangeFrom(begin), digits, isNegative, /*isPoetic=*/false);
  }
  if (edition_.expressions == ExpressionGrammar::Rockstar2 && accept(Like, So)) {
    Expr *number = parsePoeticNumber(PoeticExtent::Sentence);
    number->range.begin = begin;
    return number;
  }
  bool followsComment = token_.followsComment;
  Diagnostic &error = failExpecting("a value");
  if (followsComment)
    error.note("brackets make a comment; to group a sum, put it into a variable first");
  return standIn();
}

Expr *Parser::makeNumber(SourceRange range, llvm::StringRef digits, bool isNegative,
                         bool isPoetic) {
  std::optional<std::string> magnitude =
      edition_.numbers == NumberKind::Decimal ? roundToDecimal(digits) : canonicalNumber(digits);
  if (!magnitude) {
    fail(range, "this number is out of range")
        .note("the largest number in " + edition_.title + " is " + kLargestDecimal);
    return standIn();
  }
  std::string sign = isNegative && *magnitude != "0" ? "-" : "";
  return program_.make<NumberLiteral>(range, program_.saveText(sign + *magnitude), isPoetic);
}

/// Reads what follows the previous token as a poetic number.
PoeticNumber Parser::lexPoeticNumber(PoeticExtent extent) {
  PoeticNumber number = lexer_.lexPoeticNumber(previous_.range.end, extent);
  if (number.digits.empty()) {
    failExpecting(previous_.is(Is) ? "a value or some words" : "some words");
    return {"0", previous_.range.end, previous_.range.end};
  }
  previous_ = {};
  previous_.kind = Word;
  previous_.range = number.words;
  resumeAt(number.end);
  return number;
}

Expr *Parser::parsePoeticNumber(PoeticExtent extent) {
  PoeticNumber number = lexPoeticNumber(extent);
  return makeNumber(number.words, number.digits, /*isNegative=*/false, /*isPoetic=*/true);
}

/// The words or digits after `holds`, which spell the code point of a one-character string.
Expr *Parser::parsePoeticCharacter() {
  PoeticNumber number;
  if (accept(Number))
    number = {text(previous_).str(), previous_.range, previous_.range.end};
  else
    number = lexPoeticNumber(PoeticExtent::Sentence);
  std::string digits = canonicalNumber(number.digits);
  uint32_t code = 0;
  if (llvm::StringRef(digits).getAsInteger(10, code) || !isScalarValue(code)) {
    fail(number.words, "these words do not spell the code of a character");
    return standIn();
  }
  std::string character;
  appendUtf8(character, code);
  return program_.make<StringLiteral>(number.words, program_.saveText(character), true);
}

/// `says` and the rest of its line, none of which may be read as tokens.
Expr *Parser::parsePoeticString() {
  SourceRange words = lexer_.lexPoeticString(token_.range.end);
  previous_ = token_;
  previous_.range.end = words.end;
  keepCommentsBefore(previous_.range);
  resumeAt(words.end);
  return program_.make<StringLiteral>(words, program_.saveText(lexer_.text(words)), true);
}

Expr *Parser::parsePlace(NameRole role, Context context) {
  return parseSubscripts(parseNameOrPronoun(role, context.list != ListKind::None), context);
}

/// An index is arithmetic. A variable in it takes any further `at` for itself.
Expr *Parser::parseSubscripts(Expr *base, Context context) {
  Expressions indices;
  while (accept(At))
    indices.push_back(parseArithmetic(/*isAdditive=*/true, context));
  if (indices.empty())
    return base;
  return make<Subscript>(base->range.begin, base, program_.save(indices));
}

/// Stands where an error left no expression.
Expr *Parser::standIn() {
  return program_.make<ConstantLiteral>(token_.range, Constant::Mysterious);
}

} // namespace rock::parse
