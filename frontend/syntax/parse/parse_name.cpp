// Simple, common and proper variables, and pronouns.

#include "frontend/syntax/parse/parser.h"

#include "llvm/ADT/StringExtras.h"

using namespace rock::ast;
using llvm::StringRef;

namespace rock::parse {
namespace {

/// Whether a word goes on a proper name wherever it stands.
bool isPlain(const Token &word) {
  return word.isCapitalized && word.reservation == Reservation::Free;
}

} // namespace

bool Parser::startsName(const Token &token) const {
  return token.canBeName() || token.is(Article, Her, TokenKind::Pronoun);
}

/// Whether a word that could be a keyword starts a name that the song has.
bool Parser::startsKnownName(const Token &word) const {
  return program_.findName(foldWord(text(word))) || softNameLength(word, NameRole::Operand) != 0;
}

/// Whether a common variable starts here. `her` and `their` are articles only before a plain word,
/// and `his` is one unless it is a name itself.
bool Parser::atArticle() const {
  if (at(Article))
    return true;
  if (!at(Her, His, Their) || !edition_.knows(Vocabulary::Preview))
    return false;
  Token word = peek();
  if (!at(His))
    return word.reservation == Reservation::Free && (at(Her) || !word.isCapitalized);
  if (!word.isWord || word.canBeName())
    return word.isWord;
  return !program_.findName("his") && (!word.is(Is, Be, Says, Takes) || lexer_.after(word).is(Is));
}

/// In a list, `rhythm'n'blues` is two items, unless the song already has that name.
void Parser::splitWordAtNacton() {
  if (!token_.isWord)
    return;
  Token head = lexer_.beforeNacton(token_);
  if (head.range != token_.range && !program_.findName(foldWord(text(token_))))
    token_ = head;
}

Expr *Parser::parseNameOrPronoun(NameRole role, bool inList) {
  if (!at(TokenKind::Pronoun, Her) || atArticle() || softNameLength(role) > 1)
    return parseVariable(role, inList);
  Token word = advance();
  return program_.make<ast::Pronoun>(word.range, program_.intern(foldWord(text(word)), text(word)));
}

Variable *Parser::parseVariable(NameRole role, bool inList) {
  SourceLocation begin = token_.range.begin;
  llvm::SmallVector<StringRef, 4> words;
  bool isCommon = atArticle();
  if (isCommon)
    words.push_back(text(advance()));
  if (inList)
    splitWordAtNacton();
  size_t softLength = isCommon ? 0 : softNameLength(role);
  bool isPronoun = at(TokenKind::Pronoun) && softLength < 2;
  if (isCommon ? !token_.isWord : !token_.canBeName() || isPronoun) {
    failExpecting(isCommon ? "a word to complete the name" : "a variable");
    return makeVariable(begin, {});
  }
  bool isProper =
      token_.canBeInProperName() && (token_.reservation == Reservation::Free || softLength > 1);
  words.push_back(text(advanceOverName()));
  if (!isCommon && isProper)
    parseProperNameTail(words, softLength, inList);
  return makeVariable(begin, words);
}

/// Whether `word` is one capital with a full stop, as in `Johnny B. Goode`.
bool Parser::isInitial(const Token &word) const {
  if (!edition_.namesHoldInitials || !word.isCapitalized ||
      characterAt(text(word), 0).size != text(word).size())
    return false;
  Token stop = lexer_.after(word);
  return text(stop) == "." && stop.range.begin == word.range.end;
}

/// Whether `word` is an initial, and more of a name follows its full stop.
bool Parser::initialRunsOn(const Token &word) const {
  if (!isInitial(word))
    return false;
  Token next = lexer_.after(lexer_.after(word));
  return isPlain(next) || isInitial(next);
}

/// How many of the capitalised words from `word` on make a name with a soft keyword in it. Zero if
/// they make none, and then the first such keyword is a keyword, or else a name on its own.
size_t Parser::softNameLength(Token word, NameRole role) const {
  // The limit keeps a long line of capitals from being read once for each word.
  constexpr size_t kMostWords = 12;
  size_t length = 0;
  size_t knownLength = 0;
  // `Say X. Y is 1` is two sentences, so an initial at the start is as doubtful as a soft keyword.
  bool startsWithInitial = isInitial(word);
  bool isSoft = startsWithInitial;
  std::string name;
  for (; (word.canBeInProperName() || isInitial(word)) && length < kMostWords;) {
    if (role == NameRole::Target && word.is(Using) && startsOperand(lexer_.after(word)))
      break;
    name += (length++ == 0 ? "" : " ") + foldWord(text(word));
    isSoft |= word.reservation == Reservation::Soft;
    if (isSoft && length > 1) {
      usedForesight_ = true;
      if (program_.findName(name) || foresight_.longNames.contains(name))
        knownLength = length;
    }
    word = lexer_.after(initialRunsOn(word) ? lexer_.after(word) : word);
  }
  bool isAssigned = word.is(Is, Equals, Says, Holds, Takes);
  bool startsSentence = startsWithInitial && (isAssigned || word.is(Taking, At));
  bool getsValue =
      role == NameRole::Head ? isAssigned : role == NameRole::Target && !startsSentence;
  return isSoft && length > 1 && getsValue ? length : knownLength;
}

void Parser::parseProperNameTail(llvm::SmallVectorImpl<StringRef> &words, size_t softLength,
                                 bool inList) {
  while (true) {
    if (inList)
      splitWordAtNacton();
    if (initialRunsOn(previous_) && (words.size() > 1 || softLength > 1)) {
      noteVocabulary(Vocabulary::Released, advance().range);
    } else {
      bool isPreposition = at(In) && token_.isCapitalized && !expectsIn_ && isPlain(peek());
      if (!isPreposition && !isPlain(token_) && words.size() >= softLength)
        return;
    }
    words.push_back(text(advanceOverName()));
  }
}

Variable *Parser::makeVariable(SourceLocation begin, llvm::ArrayRef<StringRef> words) {
  std::string spelling = llvm::join(words, " ");
  std::string canonical = foldWord(spelling);
  if (edition_.argumentsHaveAliases && llvm::is_contained(kArgumentNames, canonical))
    canonical = kArgumentNames[0];
  return make<Variable>(begin, program_.intern(canonical, spelling));
}

} // namespace rock::parse
