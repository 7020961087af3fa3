// The lexer has no position of its own: it gives the token at any offset. What text means depends
// on where it stands (after `says` it is no tokens at all), so the parser asks for one token at a
// time, and looking ahead or going back costs nothing but the offset.

#pragma once

#include "frontend/syntax/parse/token.h"
#include "frontend/syntax/source/unicode.h"

#include <optional>
#include <string>

namespace rock::parse {

/// `word` as names and keywords are compared: case folded, without apostrophes.
std::string foldWord(llvm::StringRef word);

/// The characters that a String token stands for.
std::string stringValue(llvm::StringRef token);

/// A number spelled in words.
struct PoeticNumber {
  std::string digits; ///< One for each word, perhaps with a point. Empty if there is no word.
  SourceRange words;  ///< From the first word to the last.
  SourceLocation end; ///< Where ordinary tokens resume.
};

/// How far a poetic number runs.
enum class PoeticExtent {
  Line,     ///< To the end of the line; the first full stop is the point. Where a statement
            ///< is a sentence, any other full stop ends it.
  Sentence, ///< To the end of the sentence, or a sign such as `*`; an ellipsis is the point.
};

/// Reads the tokens of one text in one edition.
class Lexer {
public:
  Lexer(llvm::StringRef text, const Edition &edition) : text_(text), edition_(edition) {}

  /// The first token at or after `from`, past blanks and comments.
  Token lex(SourceLocation from) const;

  /// The token that follows `token`.
  Token after(const Token &token) const { return lex(token.range.end); }

  /// The part of the word `token` that precedes an `'n'` inside it, or else all of it.
  Token beforeNacton(const Token &token) const;

  /// Reads the text at `from` as a poetic number.
  PoeticNumber lexPoeticNumber(SourceLocation from, PoeticExtent extent) const;

  /// The text of a poetic string: the rest of the line after `from`, less one leading space.
  SourceRange lexPoeticString(SourceLocation from) const;

  /// Where the free words after `break` end: at the end of the sentence, or at `, yeah`.
  SourceLocation skipFreeWords(SourceLocation from) const;

  /// The comments that come before the first token of the text.
  std::vector<SourceRange> leadingComments() const;

  /// Appends the comments that lie wholly in `gap`, which holds no string.
  void findComments(SourceRange gap, std::vector<SourceRange> &comments) const;

  /// The end of the line that holds `location`.
  SourceLocation endOfLine(SourceLocation location) const;
  SourceLocation endOfText() const { return {static_cast<uint32_t>(text_.size())}; }

  /// The whole text, and the part that `range` covers.
  llvm::StringRef text() const { return text_; }
  llvm::StringRef text(SourceRange range) const {
    return text_.slice(range.begin.offset, range.end.offset);
  }

private:
  /// A comment's end, absent if it has none, and the oldest vocabulary that has its form.
  struct Comment {
    std::optional<uint32_t> end;
    Vocabulary vocabulary = Vocabulary::Original;
  };

  Character at(uint32_t offset) const { return characterAt(text_, offset); }
  std::optional<Comment> commentAt(uint32_t offset) const;
  Comment hashCommentAt(uint32_t offset) const;
  Comment nestedCommentAt(uint32_t offset) const;
  bool isWordCharacter(char32_t code) const;
  uint32_t matchContraction(uint32_t offset) const;
  uint32_t matchNacton(uint32_t offset) const;
  uint32_t matchEllipsis(uint32_t offset) const;
  bool endsSentence(uint32_t offset) const;
  bool isPoeticPoint(uint32_t offset, PoeticExtent extent) const;
  bool endsPoeticNumber(uint32_t offset, PoeticExtent extent) const;
  uint32_t countPoeticWord(uint32_t offset, unsigned &letters) const;

  void lexToken(Token &token) const;
  void lexWord(Token &token) const;
  void classifyWord(Token &token) const;
  void lexNumber(Token &token) const;
  void lexString(Token &token) const;
  void lexSign(Token &token) const;

  llvm::StringRef text_;
  const Edition &edition_;
};

} // namespace rock::parse
