// Simple, common and proper variables, and pronouns.

#include "frontend/parse/parser.h"

#include "llvm/ADT/StringExtras.h"

using namespace rock::ast;
using llvm::StringRef;

namespace rock::parse {

bool Parser::startsName(const Token &token) const {
  return token.canBeName() || token.is(Article, Her, TokenKind::Pronoun);
}

/// Whether a common variable starts here. `her` and `their` are articles only before a plain word.
bool Parser::atArticle() const {
  if (at(Article))
    return true;
  if (!at(Her, Their) || !edition_.knows(Vocabulary::Preview))
    return false;
  Token word = peek();
  return word.reservation == Reservation::Free && (at(Her) || !word.isCapitalized);
}

/// In a list, `rhythm'n'blues` is two items, unless the song already has that name.
void Parser::splitWordAtNacton() {
  if (!token_.isWord)
    return;
  Token head = lexer_.beforeNacton(token_);
  if (head.range != token_.range && !program_.findName(foldWord(text(token_))))
    token_ = head;
}

Expr *Parser::parseNameOrPronoun(bool inList) {
  if (at(TokenKind::Pronoun, Her) && !atArticle())
    return program_.make<ast::Pronoun>(advance().range);
  return parseVariable(inList);
}

Variable *Parser::parseVariable(bool inList) {
  SourceLocation begin = token_.range.begin;
  llvm::SmallVector<StringRef, 4> words;
  bool isCommon = atArticle();
  if (isCommon)
    words.push_back(text(advance()));
  if (inList)
    splitWordAtNacton();
  if (isCommon ? !token_.isWord : !token_.canBeName()) {
    failExpecting(isCommon ? "a word to complete the name" : "a variable");
    return makeVariable(begin, words);
  }
  words.push_back(text(advanceOverName()));
  if (!isCommon && previous_.canBeInProperName())
    parseProperNameTail(words, inList);
  return makeVariable(begin, words);
}

void Parser::parseProperNameTail(llvm::SmallVectorImpl<StringRef> &words, bool inList) {
  while (true) {
    if (inList)
      splitWordAtNacton();
    bool isInitialsStop = edition_.namesHoldInitials && words.size() > 1 && text(token_) == "." &&
                          characterAt(words.back(), 0).size == words.back().size() &&
                          token_.range.begin == previous_.range.end;
    bool isPreposition = at(In) && token_.isCapitalized && !expectsIn_;
    if ((isInitialsStop || isPreposition) && peek().canBeInProperName()) {
      if (isInitialsStop)
        noteVocabulary(Vocabulary::Released, advance().range);
    } else if (!token_.canBeInProperName()) {
      return;
    }
    words.push_back(text(advanceOverName()));
  }
}

Variable *Parser::makeVariable(SourceLocation begin, llvm::ArrayRef<StringRef> words) {
  std::string spelling = llvm::join(words, " ");
  return make<Variable>(begin, program_.intern(foldWord(spelling), spelling));
}

} // namespace rock::parse
