#include "frontend/syntax/parse/habits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace rock::parse {
namespace {

using enum TokenKind;

/// A sign that Rockstar spells as a word.
struct Spelling {
  llvm::StringLiteral sign;
  llvm::StringLiteral word;
};

/// Longer signs come before their prefixes.
constexpr Spelling kOperators[] = {{"===", "is"},   {"==", "is"},    {"!==", "isn't"},
                                   {"!=", "isn't"}, {"<>", "isn't"}, {"&&", "and"},
                                   {"||", "or"}};
constexpr Spelling kCompoundAssignments[] = {
    {"+=", "with"}, {"-=", "without"}, {"*=", "times"}, {"/=", "over"}};

/// The guesses at one error. Each looks at the text from one token on, and tells whether it fitted.
class HabitFinder : FaultyLine {
public:
  explicit HabitFinder(const FaultyLine &line) : FaultyLine(line) {}

  bool run() {
    // A sign of two characters may be two tokens that the parser got past.
    constexpr size_t kMostTokensBack = 3;
    const size_t end = tokensUpToError().size();
    for (size_t index = end - std::min(end, kMostTokensBack); index < end; ++index)
      if (comment(index) || operatorSign(index) || assignmentSign(index) || remainder(index) ||
          splitInto(index))
        return true;
    return quotedText() || bracketedValue();
  }

private:
  bool comment(size_t index) { return lineComment(index) || blockComment(index); }

  bool lineComment(size_t index) {
    const std::optional<SourceRange> sign = match(index, "//");
    if (!sign)
      return false;
    const StringRef words = text({sign->end, line_.end}).trim();
    const bool hasHash = edition_.knows(Vocabulary::Released);
    reword(*sign, hasHash ? "does not start a comment; write '#'"
                          : "does not start a comment; put the comment in brackets");
    if (index != 0 && makesSense(("say " + words).str(), edition_))
      error_.note("to divide and drop the fraction, use 'over' and then 'turn down'");
    else if (hasHash)
      error_.fixIt(*sign, "#");
    else
      offerBrackets({sign->begin, line_.end}, words);
    return true;
  }

  bool blockComment(size_t index) {
    const std::optional<SourceRange> sign = match(index, "/*");
    if (!sign)
      return false;
    reword(*sign, "does not start a comment; put the comment in brackets");
    const auto [words, rest] = text({sign->end, line_.end}).split("*/");
    if (text({sign->end, line_.end}).contains("*/"))
      offerBrackets({sign->begin, at(text(line_).size() - rest.size())}, words.trim());
    return true;
  }

  /// A line that holds only a comment in brackets closes a block, so there must be none open.
  void offerBrackets(SourceRange comment, StringRef words) {
    const auto isCommentOrBlank = [](StringRef line) {
      line = line.trim();
      return line.empty() || line.starts_with("//") || (line.front() == '(' && line.back() == ')');
    };
    const bool isHarmless =
        text(line_).trim() != text(comment).trim() ||
        llvm::all_of(llvm::split(text({{}, line_.begin}), '\n'), isCommentOrBlank);
    if (!isHarmless)
      error_.note("a line that holds only such a comment closes a block; put it after a statement");
    else if (words.find_first_of("()") == StringRef::npos)
      error_.fixIt(comment, "(" + words + ")");
  }

  bool operatorSign(size_t index) {
    for (const auto &[sign, plainWord] : kOperators) {
      const std::optional<SourceRange> range = match(index, sign);
      if (!range || (tokens_[index].is(NotEquals) && sign == "!="))
        continue;
      const bool isExact = sign.size() == 3 && edition_.knows(Vocabulary::Released);
      const std::string word = (plainWord + (isExact ? " exactly" : "")).str();
      reword(*range, "is not Rockstar; write '" + word + "'");
      // After the name that starts a statement, `is` would assign.
      const bool assigns =
          plainWord == "is" &&
          makesSense((text({line_.begin, range->begin}) + " says x").str(), edition_);
      if (!assigns)
        error_.fixIt(*range, spaced(*range, word));
      return true;
    }
    return false;
  }

  bool assignmentSign(size_t index) {
    for (const auto &[sign, word] : kCompoundAssignments)
      if (const std::optional<SourceRange> range = match(index, sign)) {
        const StringRef amount = text({range->end, line_.end}).trim();
        // Where `let` makes a local, it would not change the variable that is meant.
        const bool usesLet = edition_.assignmentScope == AssignmentScope::OuterElseLocal;
        reword(*range, llvm::Twine("is not Rockstar; write '") + (usesLet ? "let " : "") +
                           nameBeside(*range) + (usesLet ? " be " : " is ") + word + " " + amount +
                           "'");
        return true;
      }
    for (const bool rises : {true, false})
      if (const std::optional<SourceRange> range = match(index, rises ? "++" : "--")) {
        reword(*range, llvm::Twine("is not Rockstar; write '") + (rises ? "build " : "knock ") +
                           nameBeside(*range) + (rises ? " up'" : " down'"));
        return true;
      }
    return false;
  }

  bool remainder(size_t index) {
    const Token &token = tokens_[index];
    const std::string word = text(token.range).lower();
    if (token.range.begin != error_.range.begin ||
        (word != "%" && word != "mod" && word != "modulo"))
      return false;
    reword(token.range, "is not Rockstar, which has no operator for a remainder")
        .note("for the remainder of X by Y: put X over Y into Q, turn down Q, and take X minus Q "
              "times Y");
    return true;
  }

  bool splitInto(size_t index) {
    if (!tokens_[index].is(In) || index + 1 == tokens_.size() || !tokens_[index + 1].is(To))
      return false;
    const SourceRange words{tokens_[index].range.begin, tokens_[index + 1].range.end};
    reword(words, "is one word here: 'into'").fixIt(words, "into");
    return true;
  }

  /// The lexer takes apostrophes for parts of words, so this looks at the text.
  bool quotedText() {
    const StringRef line = text(line_);
    for (size_t open = line.find(" '"); open != StringRef::npos; open = line.find(" '", open + 1)) {
      size_t close = line.find('\'', open + 2);
      while (close + 1 < line.size() && close != StringRef::npos && llvm::isAlpha(line[close + 1]))
        close = line.find('\'', close + 1);
      if (close == StringRef::npos)
        return false;
      const SourceRange quoted{at(open + 1), at(close + 1)};
      const StringRef inside = line.slice(open + 2, close);
      if (inside == "n" || line.take_front(open).count('"') % 2 != 0 ||
          error_.range.begin < at(open))
        continue;
      rewordAs(quoted, "a string needs double quotes");
      if (inside.find_first_of("\"\\") == StringRef::npos)
        error_.fixIt(quoted, "\"" + inside + "\"");
      return true;
    }
    return false;
  }

  /// `x = [1, 2]` and `say("hello")`, whose values are comments.
  bool bracketedValue() {
    for (const auto [index, token] : llvm::enumerate(tokens_)) {
      const bool isLast = index + 1 == tokens_.size();
      const SourceRange gap{token.range.end, isLast ? line_.end : tokens_[index + 1].range.begin};
      const StringRef comment = text(gap).trim();
      if (comment.size() < 2 || error_.range.begin < token.range.begin ||
          gap.end < error_.range.begin)
        continue;
      const SourceRange brackets{at(comment.begin() - text(line_).begin()),
                                 at(comment.end() - text(line_).begin())};
      const StringRef inside = comment.drop_front().drop_back().trim();
      if (comment.front() == '[' && comment.back() == ']' && !token.canBeName())
        return arrayLiteral(token, brackets, inside);
      if (comment.front() == '(' && comment.back() == ')' && isLast &&
          token.is(Say, Shout, Write, Debug, If, While, Until, Return, Back) &&
          inside.find_first_of("()[]") == StringRef::npos && mends(gap, " " + inside.str())) {
        reword(brackets, "is a comment; write the value without brackets")
            .fixIt(brackets, spaced(brackets, inside));
        return true;
      }
    }
    return false;
  }

  bool arrayLiteral(const Token &before, SourceRange brackets, StringRef items) {
    const std::string values = items.empty() ? "" : " with " + items.str();
    if (!items.contains('[') && !makesSense("rock list" + values, edition_))
      return false;
    StringRef name = "list";
    if (before.is(Is, Equals, Be) && tokens_.size() > 1)
      name =
          text({tokens_[tokens_.front().is(Let) ? 1 : 0].range.begin, before.range.begin}).trim();
    if (!makesSense("rock " + name.str(), edition_))
      name = "list";
    reword(brackets, "is a comment; to make an array, write 'rock " + name +
                         (items.contains('[') ? " with' and its items" : values + "'"));
    return true;
  }

  SourceLocation at(size_t column) const {
    return {line_.begin.offset + static_cast<uint32_t>(column)};
  }

  /// The range of `sign`, if the token at `index` starts it.
  std::optional<SourceRange> match(size_t index, StringRef sign) const {
    const SourceLocation begin = tokens_[index].range.begin;
    if (!text({begin, line_.end}).starts_with(sign))
      return std::nullopt;
    return SourceRange{begin, {begin.offset + static_cast<uint32_t>(sign.size())}};
  }

  /// `word`, with the blanks that it needs to stand in place of `range`.
  std::string spaced(SourceRange range, StringRef word) const {
    const bool touchesLeft = !text({line_.begin, range.begin}).ends_with(" ");
    const bool touchesRight =
        range.end != line_.end && !text({range.end, line_.end}).starts_with(" ");
    return ((touchesLeft ? " " : "") + word + (touchesRight ? " " : "")).str();
  }

  /// The variable that a sign which makes up the rest of the line applies to, or else "X".
  StringRef nameBeside(SourceRange sign) const {
    const bool isFirst = sign.begin == tokens_.front().range.begin;
    const bool startsWithName = tokens_.front().canBeName() || tokens_.front().is(Article, Pronoun);
    const SourceRange name =
        isFirst ? SourceRange{sign.end, line_.end} : SourceRange{line_.begin, sign.begin};
    return isFirst || startsWithName ? text(name).trim(" \t;") : "X";
  }
};

} // namespace

bool explainHabit(const FaultyLine &line) { return HabitFinder(line).run(); }

} // namespace rock::parse
