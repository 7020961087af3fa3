#include "frontend/parse/suggest.h"

#include "frontend/parse/lexer.h"
#include "frontend/parse/reading.h"
#include "frontend/parse/spelling.h"

using llvm::StringRef;

namespace rock::parse {
namespace {

/// Guessing costs a parse of the line for each guess, so long lines get none.
constexpr size_t kLongestLine = 400;

/// A word that is a name in every edition, to try in place of a keyword.
constexpr StringRef kNeutralName = "name";

/// The line that holds an error, and the mends that can be tried on it.
class FaultyLine {
public:
  FaultyLine(Diagnostic &error, const SourceFile &source, const Edition &edition)
      : error_(error), source_(source), edition_(edition),
        line_(source.lineAround(error.range.begin)) {
    Lexer lexer(source.text(), edition);
    for (Token token = lexer.lex(line_.begin);
         token.range.begin <= error.range.begin && token.range.end <= line_.end &&
         !token.is(TokenKind::EndOfFile);
         token = lexer.after(token))
      tokens_.push_back(token);
  }

  /// Whether the line fails even on its own, as it must for a mend to prove anything.
  bool failsAlone() const { return !parses(source_.text(line_), edition_); }

  bool suggestOtherEdition() {
    for (const Edition *other : {&kRockstar2, &kRockstar1}) {
      if (parses(source_.text(line_), *other)) {
        error_.fix.reset();
        error_.note("this line is valid in " + other->title + " (--std=" + other->name +
                    "), but the song is being read as " + edition_.title);
        return true;
      }
    }
    return false;
  }

  bool suggestKeyword() {
    std::optional<FixIt> best;
    unsigned fewestSlips = UINT_MAX;
    for (const Token &token : llvm::reverse(tokens_)) {
      if (!token.is(TokenKind::Word))
        continue;
      std::string word = foldWord(source_.text(token.range));
      for (const Keyword &keyword : allKeywords()) {
        std::optional<unsigned> slips = typingSlips(word, keyword.spelling);
        if (slips && *slips < fewestSlips && edition_.knows(keyword.vocabulary) &&
            parsesWith(token.range, keyword.spelling) && !takesAnyWords(keyword)) {
          fewestSlips = *slips;
          best = FixIt{token.range, keyword.spelling.str()};
          if (token.isCapitalized)
            best->text[0] += 'A' - 'a';
        }
      }
    }
    if (!best)
      return false;
    error_.range = best->range;
    error_.message =
        ("unknown word '" + source_.text(best->range) + "'; did you mean '" + best->text + "'?")
            .str();
    error_.fix = best;
    return true;
  }

  bool suggestRenaming() {
    for (const Token &token : llvm::reverse(tokens_)) {
      if (!token.isWord || token.canBeName() || !parsesWith(token.range, kNeutralName, true))
        continue;
      StringRef word = source_.text(token.range);
      StringRef role = token.is(TokenKind::Article)                   ? "starts a two-word name"
                       : token.is(TokenKind::Pronoun, TokenKind::Her) ? "is a pronoun"
                                                                      : "is a keyword";
      error_.range = token.range;
      error_.message = ("'" + word + "' " + role + ", so it cannot be a name on its own").str();
      error_.fixIt(token.range.begin, "the ");
      error_.note("any word can follow 'the', 'my' or 'your'");
      return true;
    }
    return false;
  }

  /// Drops a suggested insertion that would not mend the line.
  void checkFix() {
    if (error_.fix && !parsesWith(error_.fix->range, error_.fix->text))
      error_.fix.reset();
  }

private:
  /// Such a keyword makes any line valid, which proves nothing.
  static bool takesAnyWords(const Keyword &keyword) {
    return keyword.kind == TokenKind::Take || keyword.kind == TokenKind::So;
  }

  static bool parses(StringRef line, const Edition &edition) {
    // A line may go on from an `if` before it.
    return read(("if true\n" + line).str(), edition).isValid();
  }

  bool parsesWith(SourceRange range, StringRef replacement, bool everywhere = false) const {
    Lexer lexer(source_.text(), edition_);
    std::string mended = (source_.text({line_.begin, range.begin}) + replacement).str();
    SourceLocation copied = range.end;
    for (Token token = lexer.lex(copied);
         everywhere && token.range.end <= line_.end && !token.is(TokenKind::EndOfFile);
         token = lexer.after(token)) {
      if (source_.text(token.range).equals_insensitive(source_.text(range))) {
        mended += (source_.text({copied, token.range.begin}) + replacement).str();
        copied = token.range.end;
      }
    }
    return parses(mended + source_.text({copied, line_.end}).str(), edition_);
  }

  Diagnostic &error_;
  const SourceFile &source_;
  const Edition &edition_;
  SourceRange line_;
  std::vector<Token> tokens_; ///< Those up to the error.
};

} // namespace

void addSuggestion(Diagnostic &error, const SourceFile &source, const Edition &edition) {
  if (source.text(source.lineAround(error.range.begin)).size() > kLongestLine)
    return;
  FaultyLine line(error, source, edition);
  if (!line.failsAlone())
    return;
  line.checkFix();
  if (!line.suggestOtherEdition() && !error.fix && !line.suggestKeyword())
    line.suggestRenaming();
}

} // namespace rock::parse
