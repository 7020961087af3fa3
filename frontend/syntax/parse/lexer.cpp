#include "frontend/syntax/parse/lexer.h"

#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace rock::parse {
namespace {

struct Sign {
  llvm::StringLiteral spelling;
  TokenKind kind;
  Vocabulary vocabulary = Vocabulary::Original;
};

/// Longer signs come before their prefixes.
constexpr Sign kSigns[] = {
    {"\n", TokenKind::Newline},
    {",", TokenKind::Comma},
    {"+", TokenKind::Plus},
    {"-", TokenKind::Minus},
    {"*", TokenKind::Times},
    {"/", TokenKind::Between},
    {"&", TokenKind::Ampersand},
    {"!=", TokenKind::NotEquals, Vocabulary::Released},
    {"<=", TokenKind::LessEquals, Vocabulary::Released},
    {">=", TokenKind::GreaterEquals, Vocabulary::Released},
    {"=", TokenKind::Equals, Vocabulary::Released},
    {"<", TokenKind::Less, Vocabulary::Released},
    {">", TokenKind::Greater, Vocabulary::Released},
    {"@dump", TokenKind::Dump, Vocabulary::Released},
    {":", TokenKind::Stop, Vocabulary::Released},
    {".", TokenKind::Stop},
    {"!", TokenKind::Stop},
    {"?", TokenKind::Stop},
    {";", TokenKind::Stop},
    {"…", TokenKind::Stop},
};

/// A word with more `'n'`s is a list, and reading all of it for each item would be quadratic.
constexpr unsigned kMostNactonsInName = 2;

bool isDigit(char32_t code) { return code >= '0' && code <= '9'; }

bool isDigitOrUnderscore(char32_t code) { return isDigit(code) || code == '_'; }

bool isCurlyQuote(char32_t code) { return code == U'“' || code == U'”' || code == U'„'; }

/// Whether `code` can end a string that `opening` began. Word processors curl quotes in pairs, so
/// the other sort is text.
bool closesString(char32_t opening, char32_t code) {
  return opening == '"' ? code == '"' : isCurlyQuote(code);
}

void raise(Vocabulary &vocabulary, Vocabulary atLeast) {
  vocabulary = std::max(vocabulary, atLeast);
}

} // namespace

std::string foldWord(StringRef word) {
  std::string folded;
  for (size_t offset = 0; offset < word.size();) {
    auto [code, size] = characterAt(word, offset);
    if (code < 0x80 && code != '\'')
      folded += llvm::toLower(static_cast<char>(code));
    else if (!isApostrophe(code))
      appendUtf8(folded, foldCase(code));
    offset += size;
  }
  return folded;
}

std::string stringValue(StringRef token) {
  Character opening = characterAt(token, 0);
  std::string value;
  for (size_t offset = opening.size;;) {
    auto [code, size] = characterAt(token, offset);
    if (offset + size >= token.size())
      return value;
    bool isDoubledQuote = closesString(opening.code, code);
    value += isDoubledQuote ? "\"" : token.substr(offset, size);
    offset += size + (isDoubledQuote ? characterAt(token, offset + size).size : 0);
  }
}

Token Lexer::lex(SourceLocation from) const {
  Token token;
  uint32_t offset = from.offset;
  while (true) {
    auto [code, size] = at(offset);
    bool isLoneApostrophe = isApostrophe(code) && !isLetter(at(offset + size).code);
    if (isBlank(code) || isLoneApostrophe) {
      offset += size;
      continue;
    }
    std::optional<Comment> comment = commentAt(offset);
    if (!comment)
      break;
    if (!comment->end) {
      token.kind = TokenKind::UnclosedComment;
      token.range = {{offset}, {offset + 1}};
      return token;
    }
    token.followsComment = true;
    raise(token.formVocabulary, comment->vocabulary);
    offset = *comment->end;
  }
  token.range = SourceLocation{offset};
  lexToken(token);
  return token;
}

std::optional<Lexer::Comment> Lexer::commentAt(uint32_t offset) const {
  auto closedBy = [&](char closer) {
    size_t end = text_.find(closer, offset);
    return end == StringRef::npos ? Comment{} : Comment{end + 1};
  };
  switch (at(offset).code) {
  case '(':
    return edition_.commentsNest ? nestedCommentAt(offset) : closedBy(')');
  case '[':
    return closedBy(']');
  case '{':
    return closedBy('}');
  case '#':
    if (offset == 0 && text_.starts_with("#!"))
      return Comment{endOfLine({offset}).offset};
    if (edition_.knows(Vocabulary::Released))
      return hashCommentAt(offset);
    return std::nullopt;
  default:
    return std::nullopt;
  }
}

/// One that has a line to itself takes the line end with it, so that it closes no block.
Lexer::Comment Lexer::hashCommentAt(uint32_t offset) const {
  const StringRef before = text_.take_front(offset).rtrim(" \t");
  const uint32_t end = endOfLine({offset}).offset;
  const bool fillsLine = (before.empty() || before.ends_with("\n")) && end < text_.size();
  return {end + (fillsLine ? 1 : 0), Vocabulary::Released};
}

Lexer::Comment Lexer::nestedCommentAt(uint32_t offset) const {
  Comment comment;
  for (uint32_t depth = 0; offset < text_.size() && !comment.end; ++offset) {
    if (text_[offset] == '(' && ++depth > 1)
      comment.vocabulary = Vocabulary::Released;
    if (text_[offset] == ')' && --depth == 0)
      comment.end = offset + 1;
  }
  return comment;
}

std::vector<SourceRange> Lexer::leadingComments() const {
  std::vector<SourceRange> comments;
  for (uint32_t offset = 0;;) {
    auto [code, size] = at(offset);
    if (isBlank(code) || code == '\n') {
      offset += size;
      continue;
    }
    std::optional<Comment> comment = commentAt(offset);
    if (!comment || !comment->end)
      return comments;
    comments.push_back({{offset}, {*comment->end}});
    offset = *comment->end;
  }
}

void Lexer::findComments(SourceRange gap, std::vector<SourceRange> &comments) const {
  for (uint32_t offset = gap.begin.offset; offset < gap.end.offset;) {
    const std::optional<Comment> comment = commentAt(offset);
    if (!comment) {
      offset += at(offset).size;
      continue;
    }
    if (!comment->end || *comment->end > gap.end.offset)
      return;
    const size_t size = text_.slice(offset, *comment->end).rtrim('\n').size();
    comments.push_back({{offset}, {offset + static_cast<uint32_t>(size)}});
    offset = *comment->end;
  }
}

SourceLocation Lexer::endOfLine(SourceLocation location) const {
  return {static_cast<uint32_t>(std::min(text_.find('\n', location.offset), text_.size()))};
}

bool Lexer::isWordCharacter(char32_t code) const {
  return isLetter(code) || continuesWord(code) || isApostrophe(code) ||
         (edition_.namesHoldDigits && isDigitOrUnderscore(code));
}

/// The end of an `'s` or `'re` that ends a word at `offset`, or 0.
uint32_t Lexer::matchContraction(uint32_t offset) const {
  if (!isApostrophe(at(offset).code))
    return 0;
  offset += at(offset).size;
  for (StringRef ending : {"s", "re"}) {
    uint32_t end = offset + ending.size();
    if (text_.substr(offset).starts_with_insensitive(ending) && !isLetter(at(end).code))
      return end;
  }
  return 0;
}

/// The end of an `'n'` or a free-standing `n'` at `offset`, or 0.
uint32_t Lexer::matchNacton(uint32_t offset) const {
  bool hasOpening = isApostrophe(at(offset).code);
  if (hasOpening)
    offset += at(offset).size;
  if (foldCase(at(offset).code) != 'n' || !isApostrophe(at(offset + 1).code))
    return 0;
  uint32_t end = offset + 1 + at(offset + 1).size;
  return hasOpening || !isLetter(at(end).code) ? end : 0;
}

void Lexer::lexToken(Token &token) const {
  uint32_t begin = token.range.begin.offset;
  char32_t code = at(begin).code;
  if (begin == text_.size()) {
    token.kind = TokenKind::EndOfFile;
  } else if (uint32_t end = matchContraction(begin)) {
    token.kind = TokenKind::Is;
    token.range.end = {end};
  } else if (uint32_t end = matchNacton(begin)) {
    token.kind = TokenKind::Ampersand;
    token.range.end = {end};
  } else if (isLetter(code) || isApostrophe(code)) {
    lexWord(token);
  } else if (isDigit(code) || (code == '.' && isDigit(at(begin + 1).code))) {
    lexNumber(token);
  } else if (code == '"' || isCurlyQuote(code)) {
    lexString(token);
  } else {
    lexSign(token);
  }
}

void Lexer::lexWord(Token &token) const {
  uint32_t &end = token.range.end.offset;
  unsigned nactons = 0;
  for (Character next = at(end); isWordCharacter(next.code) && !matchContraction(end);
       next = at(end)) {
    if (isDigitOrUnderscore(next.code))
      token.formVocabulary = Vocabulary::Released;
    if (isApostrophe(next.code) && matchNacton(end) && ++nactons > kMostNactonsInName) {
      token = beforeNacton(token);
      return;
    }
    end += next.size;
  }
  classifyWord(token);
  if (token.is(TokenKind::Not) && at(end).code == '-' &&
      text(token.range).equals_insensitive("non"))
    ++end;
}

void Lexer::classifyWord(Token &token) const {
  Character first = at(token.range.begin.offset);
  if (isApostrophe(first.code))
    first = at(token.range.begin.offset + first.size);
  token.isWord = true;
  token.isCapitalized = isCapital(first.code);

  const Keyword *keyword = findKeyword(foldWord(text(token.range)));
  if (!keyword || !edition_.knows(keyword->vocabulary)) {
    token.kind = TokenKind::Word;
    token.reservation = Reservation::Free;
    token.keywordVocabulary = Vocabulary::Original;
    return;
  }
  token.reservation = keyword->reservationIn(edition_);
  // `maybe` is reserved for a use that Rockstar 2 gave up.
  token.kind =
      keyword->kind == TokenKind::Maybe && token.canBeName() ? TokenKind::Word : keyword->kind;
  token.keywordVocabulary = keyword->vocabulary;
}

Token Lexer::beforeNacton(const Token &token) const {
  Token head = token;
  for (uint32_t offset = token.range.begin.offset + 1; offset < token.range.end.offset; ++offset) {
    if (isApostrophe(at(offset).code) && matchNacton(offset)) {
      head.range.end = {offset};
      classifyWord(head);
      break;
    }
  }
  return head;
}

void Lexer::lexNumber(Token &token) const {
  uint32_t &end = token.range.end.offset;
  auto skipDigits = [&] {
    while (isDigit(at(end).code))
      ++end;
  };
  skipDigits();
  if (at(end).code == '.' && isDigit(at(end + 1).code)) {
    ++end;
    skipDigits();
  }
  token.kind = TokenKind::Number;
}

void Lexer::lexString(Token &token) const {
  Character opening = at(token.range.begin.offset);
  token.kind = TokenKind::UnclosedString;
  token.range.end.offset += opening.size;
  for (uint32_t offset = token.range.end.offset; offset < text_.size();) {
    auto [code, size] = at(offset);
    offset += size;
    if (!closesString(opening.code, code))
      continue;
    if (!edition_.doubledQuotes || !closesString(opening.code, at(offset).code)) {
      token.kind = TokenKind::String;
      token.range.end = {offset};
      return;
    }
    offset += at(offset).size;
  }
}

void Lexer::lexSign(Token &token) const {
  uint32_t &end = token.range.end.offset;
  for (const Sign &sign : kSigns) {
    // Rockstar 1 as it is run, though not as it is specified, takes `=` for `is`.
    bool isKnown = edition_.knows(sign.vocabulary);
    if (text_.substr(end).starts_with_insensitive(sign.spelling) &&
        (isKnown || sign.kind == TokenKind::Equals)) {
      token.kind = isKnown ? sign.kind : TokenKind::Is;
      raise(token.formVocabulary, sign.vocabulary);
      end += sign.spelling.size();
      return;
    }
  }
  token.kind = TokenKind::StrayCharacter;
  end += at(end).size;
}

} // namespace rock::parse
