#include "frontend/syntax/parse/parser.h"

#include "frontend/syntax/limits.h"

using llvm::StringRef;
using llvm::Twine;

namespace rock::parse {

Parser::Parser(StringRef text, const Edition &edition, const Foresight &foresight,
               const ast::PromptContext *prompt)
    : lexer_(text, edition), edition_(edition), foresight_(foresight),
      reading_{&edition, std::make_unique<ast::Program>()}, program_(*reading_.program),
      token_(lexer_.lex({})) {
  program_.prompt = prompt;
  if (prompt)
    for (const ast::PromptContext::KnownName &name : prompt->names)
      program_.intern(name.canonical, name.spelling);
}

Reading Parser::parseSong() {
  program_.body = parseTopLevel();
  if (failedAt_)
    program_.skipped.emplace_back(*failedAt_, lexer_.endOfText());
  noteVocabulary(token_.formVocabulary, token_.range);
  keepCommentsBefore(token_.range);
  return std::move(reading_);
}

Parser::Nested::Nested(Parser &parser) : parser_(parser) {
  if (++parser.depth_ <= limits::kMaxNesting)
    return;
  parser.fail(parser.token_.range,
              "blocks and expressions nest more than " + Twine(limits::kMaxNesting) + " deep here");
  parser.gaveUp_ = true;
}

Token Parser::advance() {
  noteVocabulary(token_.keywordVocabulary, token_.range);
  return advanceOverName();
}

/// Takes the token in hand without counting it as a use of its keyword.
Token Parser::advanceOverName() {
  noteVocabulary(token_.formVocabulary, token_.range);
  reading_.hasNewerSign |= !edition_.knows(token_.formVocabulary);
  keepCommentsBefore(token_.range);
  previous_ = token_;
  resumeAt(token_.range.end);
  return previous_;
}

void Parser::resumeAt(SourceLocation location) {
  if (!failedAt_)
    token_ = lexer_.lex(location);
}

/// Keeps the comments up to a token or a poetic string, in which a bracket starts none.
void Parser::keepCommentsBefore(SourceRange read) {
  lexer_.findComments({commentsKeptTo_, read.begin}, program_.comments);
  commentsKeptTo_ = std::max(commentsKeptTo_, read.end);
}

/// Whether a token of this kind comes before the end of the statement.
bool Parser::liesAhead(TokenKind kind) const {
  for (Token token = token_, last; !token.is(Newline, EndOfFile, Stop, UnclosedComment);
       last = std::exchange(token, lexer_.after(token))) {
    if (last.is(Article))
      continue;
    if (token.is(kind, Else, End, Like, So))
      return token.is(kind);
  }
  return false;
}

void Parser::noteVocabulary(Vocabulary vocabulary, SourceRange range) {
  if (vocabulary > reading_.newest.vocabulary)
    reading_.newest = {vocabulary, range};
}

std::string Parser::quoted(const Token &token) const {
  constexpr size_t kLongestQuotation = 40;
  if (token.is(String))
    return "the string";
  if (text(token).size() > kLongestQuotation)
    return token.is(Number) ? "the number" : "the word";
  return "'" + text(token).str() + "'";
}

/// From `begin` to the end of what has been read.
SourceRange Parser::rangeFrom(SourceLocation begin) const {
  return {begin, std::max(begin, previous_.range.end)};
}

Diagnostic &Parser::fail(SourceRange range, const Twine &message) {
  if (failedAt_)
    return suppressed_ = {};
  failedAt_ = range.begin;
  token_ = {};
  token_.range = range.begin;
  if (++failures_ > limits::kMaxErrors)
    return suppressed_ = {};
  return reading_.errors.emplace_back(
      Diagnostic{Severity::Error, std::nullopt, range, message.str(), {}, {}});
}

/// Fails at the token in hand with `message`, unless there is a deeper cause to name.
Diagnostic &Parser::failAtToken(const Twine &message) {
  const bool hasForgottenQuote =
      multilineString_ && (previous_.is(String) || at(String, UnclosedString, StrayCharacter));
  reading_.hasOpenString |= at(UnclosedString) && !hasForgottenQuote && failures_ == 0;
  reading_.hasOpenComment |= at(UnclosedComment) && failures_ == 0;
  if (hasForgottenQuote)
    fail(*multilineString_, "this string is not closed on its line");
  else if (at(UnclosedString))
    fail(token_.range, "this string is never closed");
  else if (at(UnclosedComment))
    fail(token_.range, "this comment is never closed");
  else if (at(StrayCharacter))
    fail(token_.range, "unexpected character " + quoted(token_));
  else if (at(Maybe))
    fail(token_.range, quoted(token_) + " is reserved for future use");
  return fail(at(Newline, EndOfFile) ? previous_.range.end : token_.range, message);
}

Diagnostic &Parser::failExpecting(const Twine &what) {
  if (previous_.is(Newline, EndOfFile, Stop))
    return failAtToken("expected " + what);
  return failAtToken("expected " + what + " after " + quoted(previous_));
}

/// Takes a keyword that must come next, or suggests adding it.
void Parser::expectWord(TokenKind kind, StringRef spelling) {
  if (accept(kind))
    return;
  Token found = token_;
  Diagnostic &error = failExpecting("'" + spelling + "'");
  if (found.is(Newline, EndOfFile))
    error.fixIt(previous_.range.end, " " + spelling);
  else
    error.fixIt(found.range.begin, spelling + " ");
}

/// After an error, moves to the end of its line.
void Parser::recover() {
  if (!failedAt_ || gaveUp_)
    return;
  gaveUp_ = failures_ >= limits::kMaxBrokenLines;
  if (gaveUp_)
    return;
  program_.skipped.emplace_back(*failedAt_, lexer_.endOfLine(*failedAt_));
  failedAt_.reset();
  resumeAt(program_.skipped.back().end);
}

} // namespace rock::parse
