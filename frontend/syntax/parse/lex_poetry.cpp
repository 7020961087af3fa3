// The parts of a song that are lyrics rather than tokens.

#include "frontend/syntax/parse/lexer.h"

namespace rock::parse {
/// The end of an ellipsis at `offset`, or 0.
uint32_t Lexer::matchEllipsis(uint32_t offset) const {
  for (llvm::StringRef ellipsis : {"...", "…"})
    if (text_.substr(offset).starts_with(ellipsis))
      return offset + ellipsis.size();
  return 0;
}

bool Lexer::endsSentence(uint32_t offset) const {
  return llvm::StringRef(".!?;").contains(text_[offset]) || matchEllipsis(offset);
}

bool Lexer::isPoeticPoint(uint32_t offset, PoeticExtent extent) const {
  if (matchEllipsis(offset))
    return true;
  return extent == PoeticExtent::Line && text_[offset] == '.' &&
         (edition_.layout == Layout::Lines || !isLetter(at(offset + 1).code));
}

bool Lexer::endsPoeticNumber(uint32_t offset, PoeticExtent extent) const {
  if (extent == PoeticExtent::Sentence)
    return endsSentence(offset) || llvm::StringRef("*<>=&").contains(text_[offset]);
  return edition_.layout == Layout::Sentences && text_[offset] == '.';
}

/// Counts the letters of the word at `offset` and gives its end, which is `offset` if none is
/// there.
uint32_t Lexer::countPoeticWord(uint32_t offset, unsigned &letters) const {
  while (true) {
    auto [code, size] = at(offset);
    if (isLetter(code) || (code == '-' && edition_.hyphenIsLetter))
      ++letters;
    else if (!isApostrophe(code) && code != '-' && !continuesWord(code))
      return offset;
    offset += size;
  }
}

PoeticNumber Lexer::lexPoeticNumber(SourceLocation from, PoeticExtent extent) const {
  PoeticNumber number;
  bool hasPoint = false;
  bool hasWord = false;
  uint32_t offset = from.offset;
  while (offset < text_.size() && text_[offset] != '\n') {
    unsigned letters = 0;
    uint32_t wordEnd = countPoeticWord(offset, letters);
    uint32_t ellipsisEnd = matchEllipsis(offset);
    if (letters != 0) {
      number.digits += static_cast<char>('0' + letters % 10);
      number.words = {hasWord ? number.words.begin : SourceLocation{offset}, {wordEnd}};
      hasWord = true;
    } else if (!hasPoint && isPoeticPoint(offset, extent)) {
      number.digits += '.';
      hasPoint = true;
    } else if (endsPoeticNumber(offset, extent)) {
      break;
    } else if (std::optional<Comment> comment = commentAt(offset)) {
      if (!comment->end)
        break;
      wordEnd = *comment->end;
    }
    offset = std::max({offset + at(offset).size, wordEnd, ellipsisEnd});
  }
  if (!hasWord)
    number.digits.clear();
  // As in Starship, a sum or a list can go on after one word, and not after several.
  if (extent == PoeticExtent::Sentence && number.digits.size() == 1 &&
      lex(number.words.end).is(TokenKind::Plus, TokenKind::Between, TokenKind::Comma))
    offset = number.words.end.offset;
  number.end = {offset};
  return number;
}

SourceRange Lexer::lexPoeticString(SourceLocation from) const {
  auto [code, size] = at(from.offset);
  return {{from.offset + (isBlank(code) ? size : 0)}, endOfLine(from)};
}

SourceLocation Lexer::skipFreeWords(SourceLocation from) const {
  uint32_t offset = from.offset;
  while (offset < text_.size() && text_[offset] != '\n') {
    if (edition_.layout == Layout::Sentences && (endsSentence(offset) || text_[offset] == ':'))
      break;
    if (text_[offset] == ',' && lex({offset + 1}).is(TokenKind::End))
      break;
    std::optional<Comment> comment = commentAt(offset);
    if (comment && !comment->end)
      break;
    offset = comment ? *comment->end : offset + at(offset).size;
  }
  return {offset};
}

} // namespace rock::parse
