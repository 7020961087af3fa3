// Recursive descent with one token in hand. The methods are spread over parse_*.cpp by subject.
//
// No method returns null for an error. fail() records it and makes the token in hand look like the
// end of the file, so every loop stops and every caller finishes its node with stand-ins; the end
// of the statement then resumes at the next line.
//
// The only backtracking is over the place that starts a statement, which is read at most twice.
// Statements do not nest inside places, so parsing is linear.

#pragma once

#include "frontend/syntax/parse/lexer.h"
#include "frontend/syntax/parse/reading.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringSet.h"

namespace rock::parse {

/// What a first reading of the text found, where the meaning of a line can depend on a later one.
struct Foresight {
  ast::Arities arities;
  /// The names of several words.
  llvm::StringSet<> longNames;
};

/// Parses one text once. Use read() in reading.h, which supplies the foresight.
class Parser {
public:
  Parser(llvm::StringRef text, const Edition &edition, const Foresight &foresight,
         const ast::PromptContext *prompt);

  /// Parses the whole text.
  Reading parseSong();

  /// Whether other foresight could have given another tree.
  bool usedForesight() const { return usedForesight_; }

private:
  using enum TokenKind;
  using Expressions = llvm::SmallVector<ast::Expr *, 4>;
  using Steps = llvm::SmallVector<ast::Step, 4>;

  /// The kind of list that an expression is an item of, which decides who gets a separator.
  enum class ListKind { None, Operands, Values, Arguments };

  /// What the text around an expression claims for itself.
  struct Context {
    ListKind list = ListKind::None;
    bool stopsAtWith = false; ///< `with` belongs to the statement and does not add.
  };

  /// Why a name stands where it does, which decides whether soft keywords are part of it.
  enum class NameRole {
    Operand, ///< They are if the song has that name elsewhere.
    Head,    ///< It starts a statement: they also are if `is` or the like follows them.
    Target,  ///< It gets a value: they are.
  };

  /// Counts one level of nesting while it lives, and fails past the limit.
  class Nested {
  public:
    explicit Nested(Parser &parser);
    ~Nested() { --parser_.depth_; }

  private:
    Parser &parser_;
  };

  // parser.cpp: tokens and errors.
  template <typename... Kinds> bool at(Kinds... kinds) const { return token_.is(kinds...); }
  template <typename... Kinds> bool accept(Kinds... kinds) {
    bool found = at(kinds...);
    if (found)
      advance();
    return found;
  }
  Token peek() const { return lexer_.after(token_); }
  Token advance();
  Token advanceOverName();
  void resumeAt(SourceLocation location);
  void keepCommentsBefore(SourceRange read);
  bool liesAhead(TokenKind kind) const;
  void noteVocabulary(Vocabulary vocabulary, SourceRange range);
  llvm::StringRef text(const Token &token) const { return lexer_.text(token.range); }
  std::string quoted(const Token &token) const;
  SourceRange rangeFrom(SourceLocation begin) const;
  Diagnostic &fail(SourceRange range, const llvm::Twine &message);
  Diagnostic &failExpecting(const llvm::Twine &what);
  Diagnostic &failAtToken(const llvm::Twine &message);
  void expectWord(TokenKind kind, llvm::StringRef spelling);
  void recover();
  template <typename T, typename... Fields> T *make(SourceLocation begin, Fields... fields) {
    return program_.make<T>(rangeFrom(begin), fields...);
  }

  // parse_block.cpp: layout, and the statements that have bodies.
  ast::Block parseTopLevel();
  ast::Block parseStatements();
  bool atEndOfBlock() const;
  ast::Extent extentInHand() const;
  ast::Extent closeBlock();
  void endStatement();
  bool opensBlock();
  const Token &pastBlankLines();
  void skipLinesAfterHeading();
  ast::Block parseSingleStatement(ast::Extent &extent);
  ast::Block parseBody(ast::Extent &extent);
  ast::Stmt *parseIf();
  ast::Block parseBranchBody(SourceLocation heading);
  bool findElse(bool afterBlock, ast::Extent &extent);
  bool continuesOpenIf(const Token &word) const;
  ast::Block parseElseBody(ast::Extent &extent);
  ast::Stmt *parseLoop();
  ast::Stmt *parseForEach();
  ast::Variable *parseLoopVariable(bool takesArticle);
  ast::Stmt *parseFunction(ast::Expr *name);

  // parse_statement.cpp: the other statements.
  ast::Stmt *parseStatement();
  TokenKind leadingKeyword() const;
  bool startsWithName() const;
  ast::Stmt *parseSimpleStatement(TokenKind keyword);
  ast::Stmt *parseOutput(ast::OutputStyle style);
  ast::Stmt *parseListen();
  ast::Stmt *parseIncrement();
  ast::Stmt *parseTurn();
  std::optional<ast::Direction> acceptDirection();
  ast::Stmt *parseMutation(ast::MutationOp op);
  ast::Expr *acceptMutationParameter();
  bool acceptUsing();
  ast::Stmt *parsePush();
  ast::Stmt *parseJump();
  ast::Stmt *parseReturn();
  ast::Stmt *parseExpressionStatement();

  // parse_assignment.cpp
  ast::Stmt *parsePut();
  ast::Stmt *parseLet();
  ast::Stmt *parseStatementOnPlace();
  ast::Stmt *parseIsAssignment(ast::Expr *target);
  bool atExpressionAfterIs();
  ast::Stmt *parseAssignedValue(ast::AssignForm form, ast::Expr *target, bool isCompound);
  ast::Expr *parseCompoundValue(const ast::Expr &target);
  ast::Expr *parseIntoTarget();

  // parse_expression.cpp: operators, loosest first.
  ast::Expr *parseExpression() { return parseExpression(Context{}); }
  ast::Expr *parseExpression(Context context) { return parseLogical(0, context); }
  ast::Expr *parseLogical(size_t level, Context context);
  ast::Expr *parseArithmetic(bool isAdditive, Context context);
  std::optional<ast::BinaryOp> arithmeticOperator(const Token &token) const;
  SourceRange advanceOverOperator();
  ast::Expr *makeChain(ast::Expr *first, const Steps &steps);
  Expressions parseValueList(ListKind kind = ListKind::Values);
  bool acceptSeparator(bool allowsOxfordComma);

  // parse_comparison.cpp
  ast::Expr *parseComparison(Context context);
  ast::Expr *parseLeftGroupedComparison(Context context);
  ast::Expr *parseClassicNegation(Context context);
  ast::Expr *parseEquality(Context context);
  ast::Expr *parseOrdering(Context context);
  ast::Expr *parseNegatedOperand(Context context);
  std::optional<ast::Step> acceptEquality();
  std::optional<ast::Step> acceptOrdering();
  bool atOrdering() const;
  bool isOrderingWord(const Token &word) const;
  ast::BinaryOp parseOrderingWords();

  // parse_operand.cpp: literals, places and calls.
  bool startsOperand(const Token &token) const;
  bool startsSignedNumber(const Token &token) const;
  std::optional<ast::Constant> constantOf(const Token &token) const;
  bool startsPlaceAfterKeyword() const;
  ast::Expr *parseOperand(Context context);
  ast::Expr *parseLiteral();
  bool atLoneLiteral() const;
  ast::Expr *makeNumber(SourceRange range, llvm::StringRef digits, bool isNegative, bool isPoetic);
  PoeticNumber lexPoeticNumber(PoeticExtent extent);
  ast::Expr *parsePoeticNumber(PoeticExtent extent);
  ast::Expr *parsePoeticCharacter();
  ast::Expr *parsePoeticString();
  ast::Expr *parsePlace(NameRole role) { return parsePlace(role, Context{}); }
  ast::Expr *parsePlace(NameRole role, Context context);
  ast::Expr *parseSubscripts(ast::Expr *base, Context context);
  ast::Expr *standIn();

  // parse_call.cpp
  ast::Expr *parseExplicitCall(Context context);
  ast::Expr *parseArguments(SourceLocation begin, ast::Expr *callee, Context context,
                            bool takesOperators);
  bool acceptArgumentSeparator(const ast::Expr &callee, size_t count, Context context);
  void reclaimSurplus(const ast::Expr &callee, Expressions &arguments);
  std::optional<size_t> arityOf(const ast::Expr &callee);

  // parse_name.cpp
  bool startsName(const Token &token) const;
  bool startsKnownName(const Token &word) const;
  bool atArticle() const;
  void splitWordAtNacton();
  ast::Expr *parseNameOrPronoun(NameRole role, bool inList);
  ast::Variable *parseVariable(NameRole role, bool inList);
  bool isInitial(const Token &word) const;
  bool initialRunsOn(const Token &word) const;
  size_t softNameLength(NameRole role) const { return softNameLength(token_, role); }
  size_t softNameLength(Token word, NameRole role) const;
  void parseProperNameTail(llvm::SmallVectorImpl<llvm::StringRef> &words, size_t softLength,
                           bool inList);
  ast::Variable *makeVariable(SourceLocation begin, llvm::ArrayRef<llvm::StringRef> words);

  Lexer lexer_;
  const Edition &edition_;
  const Foresight &foresight_;
  Reading reading_;
  ast::Program &program_;

  Token token_;
  Token previous_;
  SourceLocation statementEnd_; ///< Of the last statement, heading or closing word.
  SourceLocation commentsKeptTo_;
  unsigned depth_ = 0;
  mutable bool usedForesight_ = false;

  unsigned pendingEnds_ = 0; ///< Blocks that an `oooh` has yet to close.
  Token afterBlankLines_;    ///< The last answer of pastBlankLines(), which blocks ask in turn.
  /// Where the innermost `if` starts that is in a block which an `else` could end.
  std::optional<SourceLocation> openIf_;
  bool expectsIn_ = false; ///< `In` is the statement's keyword and not part of a proper name.

  std::optional<SourceLocation> failedAt_; ///< Set from fail() until recover().
  unsigned failures_ = 0;
  bool gaveUp_ = false;
  Diagnostic suppressed_; ///< Takes the errors that merely follow from the first.
  /// The statement's first string that spans lines: the likely cause if the statement then fails.
  std::optional<SourceLocation> multilineString_;
};

} // namespace rock::parse
