#include "frontend/syntax/parse/foreign_words.h"

#include "frontend/syntax/parse/lexer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace rock::parse {
namespace {

using enum TokenKind;

enum class Purpose { None, ElseIf, Close, Assign, Define };

Purpose purposeOf(StringRef words) {
  std::string folded = foldWord(words);
  llvm::erase_if(folded, llvm::isSpace);
  if (llvm::is_contained({"elif", "elsif", "elseif"}, folded))
    return Purpose::ElseIf;
  if (llvm::is_contained({"endif", "fi", "endwhile", "wend", "enduntil", "endfor", "endloop",
                          "endfunction", "enddef"},
                         folded))
    return Purpose::Close;
  if (llvm::is_contained({"set", "var", "const", "local"}, folded))
    return Purpose::Assign;
  if (llvm::is_contained({"function", "def", "define", "func", "fn"}, folded))
    return Purpose::Define;
  return Purpose::None;
}

class ForeignStatement : FaultyLine {
public:
  explicit ForeignStatement(const FaultyLine &line) : FaultyLine(line) {}

  bool explain() {
    if (tokens_.size() < 2)
      return false;
    const SourceRange first = tokens_[0].range;
    if (const SourceRange pair{first.begin, tokens_[1].range.end};
        purposeOf(text(pair)) == Purpose::Close && (tokens_.size() == 2 || tokens_[2].is(Stop))) {
      advise(pair).fix = closeBlockInstead(pair, source_, edition_);
      return true;
    }
    // Before any other keyword the word is a variable of the song.
    const bool startsValue = tokens_[1].is(Not, Number, String, True, False);
    const bool startsName = tokens_[1].canBeName() || tokens_[1].is(Article, Pronoun);
    const Purpose purpose = purposeOf(text(first));
    if (purpose == Purpose::ElseIf && (startsName || startsValue))
      advise(first).fixIt(first, tokens_[0].isCapitalized ? "Else if" : "else if");
    else if (purpose == Purpose::Assign && startsName)
      offer(assignment());
    else if (purpose == Purpose::Define && startsName)
      offer(definition());
    else
      return false;
    return true;
  }

private:
  Diagnostic &advise(SourceRange words) {
    return reword(words, "is not Rockstar; " + adviceInsteadOf(text(words), edition_));
  }

  /// Advises `statement` for the whole line if that is sound, and else the general form.
  void offer(const std::string &statement) {
    const SourceRange word = tokens_[0].range;
    if (statement.empty() || !makesSense(statement, edition_))
      advise(word);
    else
      reword(word, "is not Rockstar; write '" + statement + "'")
          .fixIt({word.begin, line_.end}, statement);
  }

  /// For `set x to 5` and `var x = 5`.
  std::string assignment() const {
    const auto link = llvm::find_if(llvm::drop_begin(tokens_, 2),
                                    [](const Token &token) { return token.is(To, Equals, Is); });
    if (link == tokens_.end())
      return {};
    const StringRef target = text({tokens_[1].range.begin, link->range.begin}).trim();
    const StringRef value = text({link->range.end, line_.end}).trim(" \t;.");
    if (value.find_first_of("([{#") != StringRef::npos)
      return {};
    // A declaration makes a local where `let` does, but after `be` a sign would subtract.
    if (text(tokens_[0].range).equals_insensitive("set"))
      return ("put " + value + " into " + target).str();
    return value.starts_with("-") ? "" : ("let " + target + " be " + value).str();
  }

  /// For `def add(x, y):` and `function add takes x`. Braces would hold the body as a comment.
  std::string definition() const {
    const StringRef heading = text({tokens_[1].range.begin, line_.end}).rtrim(" \t:");
    const auto [name, rest] = heading.split('(');
    if (heading.contains('{') || source_.text().substr(line_.end.offset).ltrim().starts_with("{"))
      return {};
    if (llvm::any_of(tokens_, [](const Token &token) { return token.is(Takes); }))
      return heading.str();
    if (!rest.ends_with(")"))
      return {};
    const StringRef parameters = rest.drop_back().trim();
    return (name.trim() + " takes " + (parameters.empty() ? "nothing" : parameters)).str();
  }
};

} // namespace

StringRef adviceInsteadOf(StringRef word, const Edition &edition) {
  switch (purposeOf(word)) {
  case Purpose::None:
    return {};
  case Purpose::ElseIf:
    return "write 'else if'";
  case Purpose::Close:
    return edition.layout == Layout::Sentences
               ? "write 'end'"
               : "close the block with a blank line or, in Rockstar 2, with 'end'";
  case Purpose::Assign:
    return "write 'put VALUE into NAME'";
  case Purpose::Define:
    return "write 'NAME takes X and Y', then the body and a blank line";
  }
  llvm_unreachable("every purpose has its advice");
}

std::optional<FixIt> closeBlockInstead(SourceRange words, const SourceFile &source,
                                       const Edition &edition) {
  if (purposeOf(source.text(words)) != Purpose::Close || edition.layout != Layout::Sentences)
    return std::nullopt;
  // A blank line after it would close the next block too.
  const auto [next, rest] =
      source.text().substr(source.lineAround(words.begin).end.offset + 1).split('\n');
  if (next.trim().empty() && !rest.trim().empty())
    return std::nullopt;
  return FixIt{words, source.text(words).starts_with("E") ? "End" : "end"};
}

bool explainForeignWord(const FaultyLine &line) { return ForeignStatement(line).explain(); }

} // namespace rock::parse
