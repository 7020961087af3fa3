// Where statements and blocks end, and the statements that have bodies.

#include "frontend/syntax/parse/parser.h"
#include "frontend/syntax/source/indentation.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace rock::ast;

namespace rock::parse {

Block Parser::parseTopLevel() {
  std::vector<Stmt *> statements;
  while (true) {
    llvm::append_range(statements, parseStatements());
    if (at(EndOfFile))
      return program_.save(statements);
    if (at(Else)) {
      fail(token_.range, quoted(token_) + " has no 'if' to belong to");
      endStatement();
    } else {
      closeBlock();
      pendingEnds_ = 0;
    }
  }
}

/// Parses up to whatever ends the block, and leaves that for the caller.
Block Parser::parseStatements() {
  llvm::SmallVector<Stmt *, 8> statements;
  while (true) {
    while (accept(Stop, Comma)) {
    }
    if (atEndOfBlock())
      return program_.save(statements);
    statements.push_back(parseStatement());
  }
}

/// A statement takes its own line end, so a line end here is a blank line.
bool Parser::atEndOfBlock() const {
  return pendingEnds_ != 0 || at(Newline, Else, EndOfFile) || (at(End) && !startsWithName());
}

/// The first token from here on that is not a blank line.
const Token &Parser::pastBlankLines() {
  if (afterBlankLines_.range.begin <= token_.range.begin)
    for (afterBlankLines_ = token_; afterBlankLines_.is(Newline);)
      afterBlankLines_ = lexer_.after(afterBlankLines_);
  return afterBlankLines_;
}

/// That of a statement whose block ends here, if no word closes it.
Extent Parser::extentInHand() const {
  if (at(Newline))
    return {statementEnd_, Closer::BlankLine, token_.range.begin};
  return {statementEnd_, at(EndOfFile) ? Closer::EndOfText : Closer::None};
}

/// Takes one block's worth of blank line, `end` or `oooh`. An `else` is left for its `if`.
Extent Parser::closeBlock() {
  if (pendingEnds_ != 0) {
    --pendingEnds_;
    return {statementEnd_, Closer::Word};
  }
  // Blank lines before an `end` are only space.
  if (at(Newline) && pastBlankLines().is(End) &&
      !lexer_.after(afterBlankLines_).is(Is, Equals, Says))
    token_ = afterBlankLines_;
  if (const Extent extent = extentInHand(); accept(Newline) || !at(End))
    return extent;
  statementEnd_ = token_.range.end;
  size_t letterOs = foldWord(text(advance())).find_first_not_of('o');
  pendingEnds_ = std::max<size_t>(letterOs, 1) - 1;
  while (accept(Stop, Comma)) {
  }
  accept(Newline);
  return {statementEnd_, Closer::Word};
}

void Parser::endStatement() {
  bool endsSentence = false;
  while (at(Stop, Comma, Ampersand))
    endsSentence |= advance().is(Stop) && edition_.layout == Layout::Sentences;
  if (!endsSentence && !at(Newline, EndOfFile, End, Else))
    failAtToken("expected the statement to end before " + quoted(token_));
  reading_.statementCount += !failedAt_;
  statementEnd_ = failedAt_ ? lexer_.endOfLine(*failedAt_) : previous_.range.end;
  recover();
  multilineString_.reset();
  accept(Newline);
}

/// Ends the heading of a body. Gives false if the body is instead one statement on the same line.
bool Parser::opensBlock() {
  if (!at(Newline, EndOfFile, Stop, Comma, End, Else))
    return false;
  if (edition_.layout == Layout::Sentences && at(Comma) && !peek().is(Newline))
    token_.kind = Stop;
  endStatement();
  return true;
}

/// A comment line closes a block like a blank one, but not before the block has begun. In
/// Rockstar 2 nor does a blank one.
void Parser::skipLinesAfterHeading() {
  while (at(Newline) && (token_.followsComment || edition_.layout == Layout::Sentences))
    advance();
}

Block Parser::parseSingleStatement(Extent &extent) {
  // Other text after a heading is more likely a slip in the heading than a statement.
  if (leadingKeyword() == Word && !startsName(token_)) {
    endStatement();
    const Block body = parseStatements();
    extent = extentInHand();
    return body;
  }
  const Block body = program_.save(std::array{parseStatement()});
  extent = {statementEnd_};
  return body;
}

/// The body of a loop or function.
Block Parser::parseBody(Extent &extent) {
  Nested nested(*this);
  if (!opensBlock())
    return parseSingleStatement(extent);
  skipLinesAfterHeading();
  Block body = parseStatements();
  extent = closeBlock();
  return body;
}

Stmt *Parser::parseIf() {
  Nested nested(*this);
  SourceLocation begin = token_.range.begin;
  llvm::SmallVector<Branch, 2> branches;
  Block otherwise;
  llvm::SmallVector<SourceRange, 2> elseWords;
  Extent extent;
  do {
    advance();
    Expr *condition = parseExpression();
    accept(Then);
    bool isBlock = opensBlock();
    branches.push_back(
        {condition, isBlock ? parseBranchBody(begin) : parseSingleStatement(extent)});
    if (!findElse(isBlock, extent))
      break;
    elseWords.push_back(advance().range);
    if (leadingKeyword() != TokenKind::If) {
      otherwise = parseElseBody(extent);
      break;
    }
  } while (true);
  SourceRange heading{begin, std::max(begin, branches.front().condition->range.end)};
  return program_.make<ast::If>(heading, program_.save(branches), otherwise,
                                program_.save(elseWords), extent);
}

Block Parser::parseBranchBody(SourceLocation heading) {
  const llvm::SaveAndRestore restore(openIf_, std::optional(heading));
  if (edition_.layout == Layout::Sentences)
    skipLinesAfterHeading();
  return parseStatements();
}

/// Moves to the `else` of the branch just read, or else closes that branch.
bool Parser::findElse(bool afterBlock, Extent &extent) {
  bool byLines = edition_.layout == Layout::Lines;
  if (pendingEnds_ == 0 && at(Else)) {
    if (afterBlock || !continuesOpenIf(token_))
      return true;
    // Rockstar 1 reads no indentation, so a song that relies on it is not written in that.
    if (byLines)
      noteVocabulary(Vocabulary::Preview, token_.range);
    return byLines;
  }
  if (byLines && !afterBlock && !at(Newline, EndOfFile))
    noteVocabulary(Vocabulary::Preview, token_.range);
  // A branch on its heading's line takes a blank line if there is one, and needs none.
  if (afterBlock || (byLines && !at(EndOfFile)))
    extent = closeBlock();
  if (pendingEnds_ != 0 || failedAt_ || !pastBlankLines().is(Else))
    return false;
  // An `if` that a blank line has closed takes any `else`.
  if (extent.closer != Closer::BlankLine && continuesOpenIf(afterBlankLines_))
    return false;
  token_ = afterBlankLines_;
  return true;
}

/// Whether an `else` that follows a whole `if` is that of the `if` around it. It is if it is
/// indented, and no deeper than that one.
bool Parser::continuesOpenIf(const Token &word) const {
  const unsigned indentation = indentationOf(lexer_.text(), word.range.begin).value_or(0);
  return openIf_ && indentation != 0 && indentation <= indentationAround(lexer_.text(), *openIf_);
}

Block Parser::parseElseBody(Extent &extent) {
  if (!opensBlock())
    return parseSingleStatement(extent);
  skipLinesAfterHeading();
  Block body = parseStatements();
  // In Rockstar 1 the blank line after an `else` block also closes the block around it.
  extent = edition_.layout == Layout::Sentences ? closeBlock() : extentInHand();
  return body;
}

Stmt *Parser::parseLoop() {
  Token keyword = advance();
  Expr *condition = parseExpression();
  auto *loop = make<Loop>(keyword.range.begin, keyword.is(Until), condition, Block());
  loop->body = parseBody(loop->extent);
  return loop;
}

Stmt *Parser::parseForEach() {
  SourceLocation begin = advance().range.begin;
  bool isEvery = at(Every);
  if (at(Every, Each) && !peek().is(In, Of, And))
    advance();
  expectsIn_ = true;
  Variable *value = parseLoopVariable(isEvery);
  Variable *key = accept(And, Comma, Ampersand) ? parseLoopVariable(isEvery) : nullptr;
  expectsIn_ = false;
  bool overKeyedPart = accept(Of);
  if (!overKeyedPart)
    expectWord(In, "in");
  Expr *collection = parseExpression();
  auto *loop = make<ForEach>(begin, overKeyedPart, value, key, collection, Block());
  loop->body = parseBody(loop->extent);
  return loop;
}

Variable *Parser::parseLoopVariable(bool takesArticle) {
  Token next = peek();
  bool isOneWord = token_.isWord && (next.is(In, Of, And, Comma, Ampersand) || !next.isWord);
  if (!takesArticle || !isOneWord)
    return parseVariable(NameRole::Target, /*inList=*/true);
  Token word = advanceOverName();
  return makeVariable(word.range.begin, {"the", text(word)});
}

Stmt *Parser::parseFunction(Expr *name) {
  auto *variable = llvm::dyn_cast<Variable>(name);
  if (!variable) {
    fail(name->range, "a function needs a plain variable for its name");
    variable = parseVariable(NameRole::Target, /*inList=*/false);
  }
  advance();
  llvm::SmallVector<Variable *, 4> parameters;
  if (at(Null)) {
    noteVocabulary(Vocabulary::Preview, advance().range);
  } else {
    do
      parameters.push_back(parseVariable(NameRole::Target, /*inList=*/true));
    while (accept(And) || acceptSeparator(/*allowsOxfordComma=*/true));
  }
  auto *function = make<Function>(name->range.begin, variable, program_.save(parameters), Block());
  function->body = parseBody(function->extent);
  return function;
}

} // namespace rock::parse
