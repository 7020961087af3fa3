#include "frontend/syntax/parse/suggest.h"

#include "frontend/syntax/parse/foreign_words.h"
#include "frontend/syntax/parse/habits.h"
#include "frontend/syntax/parse/lexer.h"
#include "frontend/syntax/parse/spelling.h"

#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace rock::parse {
namespace {

using enum TokenKind;

/// Each guess costs a parse of the line, so long lines get none.
constexpr size_t kLongestLine = 400;

/// A word that is a name in every edition, to try in place of a keyword.
constexpr StringRef kNeutralName = "name";

std::string capitalized(StringRef word) {
  return llvm::toUpper(word.front()) + word.substr(1).str();
}

/// The guesses at the cause of an error. Each tells whether it fitted. A guess has a fix only if
/// that one edit surely gives the song that was meant.
class CauseFinder : FaultyLine {
public:
  explicit CauseFinder(const FaultyLine &line) : FaultyLine(line) {}

  void suggest() {
    // A line that is sound on its own is at fault only for where it stands.
    if (makesSense(text(line_), edition_))
      return;
    if (explainForeignWord(*this) || explainHabit(*this))
      return;
    if (const Edition *other = editionThatAccepts()) {
      error_.fix.reset();
      guessKeywordAsName();
      error_.note("this line is valid in " + other->title + " (--std=" + other->name +
                  "), but the song is being read as " + edition_.title);
    } else if (!checkMissingWord() && !guessMisspeltKeyword() && !guessSpoiltPoetry() &&
               !guessKeywordAsName()) {
      guessMalformedName();
    }
  }

private:
  const Edition *editionThatAccepts() const {
    for (const Edition *other : {&kRockstar2, &kRockstar1, &kRockstar2018})
      if (makesSense(text(line_), *other))
        return other;
    return nullptr;
  }

  /// Keeps the word that the parser would add, if it mends the line and doubles no word.
  bool checkMissingWord() {
    if (!error_.fix)
      return false;
    StringRef before = text({line_.begin, error_.fix->range.begin}).rtrim();
    if (before.ends_with_insensitive(" " + StringRef(error_.fix->text).trim().str()) ||
        !mends(error_.fix->range, error_.fix->text))
      error_.fix.reset();
    return error_.fix.has_value();
  }

  bool guessMisspeltKeyword() {
    std::optional<FixIt> best;
    TokenKind bestKind = Word;
    unsigned fewestSlips = UINT_MAX;
    bool isTied = false;
    for (const Token &token : llvm::reverse(tokensUpToError())) {
      std::string word = foldWord(text(token.range));
      for (const Keyword &keyword :
           token.reservation == Reservation::Free ? allKeywords() : llvm::ArrayRef<Keyword>()) {
        std::optional<unsigned> slips = typingSlips(word, keyword.spelling);
        // Any words at all may follow these, so they would mend any line.
        bool isWildcard = keyword.kind == Take || keyword.kind == So;
        if (slips && *slips <= fewestSlips && !isWildcard && edition_.knows(keyword.vocabulary) &&
            mends(token.range, keyword.spelling)) {
          if (*slips == fewestSlips) {
            isTied |= keyword.kind != bestKind && token.range == best->range;
            continue;
          }
          isTied = false;
          bestKind = keyword.kind;
          fewestSlips = *slips;
          best = {token.range,
                  token.isCapitalized ? capitalized(keyword.spelling) : keyword.spelling.str()};
        }
      }
    }
    if (best) {
      reword(best->range, "makes no sense here; did you mean '" + best->text + "'?");
      error_.fix = isTied ? std::nullopt : best;
    }
    return best.has_value();
  }

  /// `Tommy is nothing special`.
  bool guessSpoiltPoetry() {
    for (auto [before, token] : llvm::zip(tokensUpToError(), llvm::drop_begin(tokens_))) {
      if (before.is(Is) && token.is(Null, True, False, Mysterious, Empty, Silence) &&
          mends(token.range, kNeutralName)) {
        error_.note(token.range, "a poetic number cannot start with '" + text(token.range) +
                                     "', which is a value of its own");
        return true;
      }
    }
    return false;
  }

  bool guessKeywordAsName() {
    // A keyword further back has been understood, and then the error is where the parser says.
    llvm::ArrayRef<Token> nearby = tokensUpToError().take_back(3);
    if (nearby.size() == 3 && !(nearby[0].is(Article, His) && !nearby[1].canBeName()))
      nearby = nearby.drop_front();
    for (const Token &token : llvm::reverse(nearby)) {
      bool isName = token.canBeName() && !token.is(Pronoun);
      bool isUnlikely = token.is(Is, Let, Put, Maybe);
      if (!token.isWord || isName || isUnlikely || !mends(usesOf(token), kNeutralName))
        continue;
      StringRef role = token.is(Article, His)   ? "starts a two-word name"
                       : token.is(Pronoun, Her) ? "is a pronoun"
                                                : "is a keyword";
      reword(token.range, role + ", so it cannot be a name on its own")
          .note("any word can follow 'the', 'my' or 'your'");
      // Its other uses would go on meaning what they do, some without an error.
      if (occurrencesOf(text(token.range)) == 1)
        error_.fixIt(token.range.begin, "the ");
      return true;
    }
    return false;
  }

  /// `Doctor feelgood` or `the big dog`.
  void guessMalformedName() {
    llvm::ArrayRef<Token> tokens = tokensUpToError();
    if (tokens.size() < 2 || !tokens.back().is(Word))
      return;
    SourceRange word = tokens.back().range;
    if (mends(word, capitalized(text(word)))) {
      error_.note("each word of a proper name starts with a capital");
      // A word that also stands alone may be the name, and the one before it at fault.
      if (occurrencesOf(text(word)) ==
          occurrencesOf(text({tokens.end()[-2].range.begin, word.end})))
        error_.fixIt(word, capitalized(text(word)));
    } else if (tokens.size() > 2 && tokens.end()[-3].is(Article) && mends(word, "")) {
      error_.note("a name has just one word after '" + text(tokens.end()[-3].range) + "'");
    }
  }

  /// Where `word` and later copies of it stand.
  std::vector<SourceRange> usesOf(const Token &word) const {
    std::vector<SourceRange> uses;
    for (const Token &token : tokens_)
      if (&token >= &word && text(token.range).equals_insensitive(text(word.range)))
        uses.push_back(token.range);
    return uses;
  }
};

} // namespace

void addSuggestion(Diagnostic &error, const SourceFile &source, const Edition &edition) {
  if (source.text(source.lineAround(error.range.begin)).size() <= kLongestLine)
    CauseFinder(FaultyLine(error, source, edition)).suggest();
}

} // namespace rock::parse
