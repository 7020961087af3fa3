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
class HabitFinder {
public:
  HabitFinder(Diagnostic &error, const SourceFile &source, llvm::ArrayRef<Token> line)
      : error_(error), source_(source), tokens_(line), line_(source.lineAround(error.range.begin)) {
  }

  bool run() {
    // A sign of two characters may be two tokens that the parser got past.
    constexpr size_t kMostTokensBack = 3;
    const size_t end = llvm::count_if(
        tokens_, [&](const Token &token) { return token.range.begin <= error_.range.begin; });
    for (size_t index = end - std::min(end, kMostTokensBack); index < end; ++index)
      if (comment(index) || operatorSign(index) || assignmentSign(index) || remainder(index) ||
          splitInto(index))
        return true;
    return quotedText();
  }

private:
  bool comment(size_t index) {
    std::optional<SourceRange> sign = match(index, "//");
    if (!sign && !(sign = match(index, "/*")))
      return false;
    StringRef words = source_.text({sign->end, line_.end}).trim();
    words.consume_back("*/");
    reword(*sign, "does not start a comment; put the comment in brackets")
        .fixIt({sign->begin, line_.end}, "(" + words.rtrim() + ")");
    return true;
  }

  bool operatorSign(size_t index) {
    for (const auto &[sign, word] : kOperators) {
      const std::optional<SourceRange> range = match(index, sign);
      if (!range || (tokens_[index].is(NotEquals) && sign == "!="))
        continue;
      reword(*range, "is not Rockstar; write '" + word + "'").fixIt(*range, spaced(*range, word));
      return true;
    }
    return false;
  }

  bool assignmentSign(size_t index) {
    for (const auto &[sign, word] : kCompoundAssignments)
      if (const std::optional<SourceRange> range = match(index, sign)) {
        const StringRef amount = source_.text({range->end, line_.end}).trim();
        reword(*range, "is not Rockstar; write 'let " + nameBeside(*range) + " be " + word + " " +
                           amount + "'");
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
    const std::string word = source_.text(token.range).lower();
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
    const StringRef line = source_.text(line_);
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
      rewordAs(quoted, "a string needs double quotes").fixIt(quoted, "\"" + inside + "\"");
      return true;
    }
    return false;
  }

  SourceLocation at(size_t column) const {
    return {line_.begin.offset + static_cast<uint32_t>(column)};
  }

  /// The range of `sign`, if the token at `index` starts it.
  std::optional<SourceRange> match(size_t index, StringRef sign) const {
    const SourceLocation begin = tokens_[index].range.begin;
    if (!source_.text({begin, line_.end}).starts_with(sign))
      return std::nullopt;
    return SourceRange{begin, {begin.offset + static_cast<uint32_t>(sign.size())}};
  }

  /// `word`, with the blanks that it needs to stand in place of `range`.
  std::string spaced(SourceRange range, StringRef word) const {
    const bool touchesLeft = !source_.text({line_.begin, range.begin}).ends_with(" ");
    const bool touchesRight = !source_.text({range.end, line_.end}).starts_with(" ");
    return ((touchesLeft ? " " : "") + word + (touchesRight ? " " : "")).str();
  }

  /// The variable that a sign which makes up the rest of the line applies to, or else "X".
  StringRef nameBeside(SourceRange sign) const {
    const bool isFirst = sign.begin == tokens_.front().range.begin;
    const bool startsWithName = tokens_.front().canBeName() || tokens_.front().is(Article, Pronoun);
    const SourceRange name =
        isFirst ? SourceRange{sign.end, line_.end} : SourceRange{line_.begin, sign.begin};
    return isFirst || startsWithName ? source_.text(name).trim(" \t;") : "X";
  }

  Diagnostic &reword(SourceRange range, const llvm::Twine &predicate) {
    return rewordAs(range, "'" + source_.text(range) + "' " + predicate);
  }

  Diagnostic &rewordAs(SourceRange range, const llvm::Twine &message) {
    return error_ = {Severity::Error, std::nullopt, range, message.str(), {}, {}};
  }

  Diagnostic &error_;
  const SourceFile &source_;
  llvm::ArrayRef<Token> tokens_;
  SourceRange line_;
};

} // namespace

bool explainHabit(Diagnostic &error, const SourceFile &source, llvm::ArrayRef<Token> line) {
  return HabitFinder(error, source, line).run();
}

} // namespace rock::parse
