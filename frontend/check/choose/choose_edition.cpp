#include "frontend/check/choose/choose_edition.h"

#include "frontend/check/choose/ambiguous_edition.h"
#include "frontend/check/choose/contradictions.h"
#include "frontend/syntax/parse/lexer.h"

#include "llvm/ADT/DenseSet.h"

#include <map>

using llvm::StringRef;

namespace rock {
namespace {

using parse::Reading;
using parse::TokenKind;

/// A song that names a variable `rock` may still have been written to the rules of Rockstar 1,
/// which gained its words one by one. This is only for comparing, and is never lowered.
constexpr Edition kRockstar1InOldWords = [] {
  Edition edition = kRockstar1;
  edition.vocabulary = Vocabulary::Original;
  return edition;
}();

class Chooser {
public:
  Chooser(const SourceFile &source, Diagnostics &diagnostics)
      : source_(source), diagnostics_(diagnostics), laterLexer_(source.text(), kRockstar2) {}

  ChosenSong choose() {
    Choice choice = firstGuess();
    if (choice.song->reading.isValid()) {
      choice = withoutContradiction(choice);
      warnIfAmbiguous(*choice.song, rivalsOf(*choice.song), diagnostics_);
    }
    return {std::move(songs_[&choice.song->edition]), choice.reason};
  }

private:
  struct Choice {
    Interpretation *song;
    std::string reason;
  };

  Interpretation &in(const Edition &edition) {
    std::unique_ptr<Interpretation> &song = songs_[&edition];
    if (!song)
      song = std::make_unique<Interpretation>(source_, edition);
    return *song;
  }

  /// The oldest edition in which the song is valid, with 2018 as the last resort.
  Choice firstGuess() {
    Interpretation &classic = in(kRockstar1);
    Interpretation &released = in(kRockstar2);
    if (!classic.reading.isValid() && !released.reading.isValid()) {
      if (in(kRockstar2018).reading.isValid())
        return {&in(kRockstar2018), "no later edition accepts it"};
      return meantEdition(classic, released);
    }
    std::optional<std::string> sign = "it is not valid Rockstar 1";
    if (classic.reading.isValid())
      sign = released.reading.isValid() ? signOfRockstar2(classic.reading) : std::nullopt;
    if (!sign)
      return {&classic, "it is valid Rockstar 1"};
    if (!accepts(kRockstar2Preview))
      return {&released,
              lineOf(released.reading.newest.range) + " has syntax that only Rockstar 2 has"};
    return {&in(kRockstar2Preview), *sign + ", and it needs nothing newer than the preview"};
  }

  /// With --std the preview takes any syntax of Rockstar 2, but it is no guess for such a song.
  bool accepts(const Edition &edition) {
    const bool isTooNew = &edition == &kRockstar2Preview &&
                          in(kRockstar2).reading.newest.vocabulary == Vocabulary::Released;
    return !isTooNew && in(edition).reading.isValid();
  }

  bool makesSenseIn(const Edition &edition) {
    return accepts(edition) && !findContradiction(in(edition));
  }

  Choice withoutContradiction(const Choice &guess) {
    const std::optional<Contradiction> found = findContradiction(*guess.song);
    if (!found)
      return guess;
    for (const Edition *edition : {&kRockstar1, &kRockstar2Preview, &kRockstar2, &kRockstar2018})
      if (edition != &guess.song->edition && makesSenseIn(*edition))
        return {&in(*edition), ("in " + guess.song->edition.title + ", " + lineOf(found->location) +
                                " has " + found->description)
                                   .str()};
    return guess;
  }

  /// The other editions that the song may have been written for.
  llvm::SmallVector<Interpretation *, 2> rivalsOf(const Interpretation &song) {
    llvm::SmallVector<Interpretation *, 2> rivals;
    if (!diagnostics_.isEnabled(Warning::AmbiguousEdition))
      return rivals;
    if (&song.edition != &kRockstar2 && accepts(kRockstar2))
      rivals.push_back(&in(kRockstar2));
    if (&song.edition != &kRockstar1 && accepts(kRockstar1) && !hasLaterSyntax(in(kRockstar1)))
      rivals.push_back(&in(kRockstar1));
    else if (&song.edition == &kRockstar2018 && accepts(kRockstar1InOldWords))
      rivals.push_back(&in(kRockstar1InOldWords));
    return rivals;
  }

  /// Whether a song, as Rockstar 1 reads it, has what nobody writes but for Rockstar 2.
  bool hasLaterSyntax(const Interpretation &classic) const {
    return classic.reading.hasNewerSign || findLaterStatement(classic.program());
  }

  /// The edition whose errors to report, for a song that none accepts.
  Choice meantEdition(Interpretation &classic, Interpretation &released) const {
    if (hasLaterSyntax(classic))
      return {&released, "no edition accepts it, and it has syntax that only Rockstar 2 has"};
    return {progressOf(released.reading) > progressOf(classic.reading) ? &released : &classic,
            "no edition accepts it, and this one reads the most statements"};
  }

  /// Grows with the statements that are read, and then with how much of the faulty ones is.
  static std::tuple<unsigned, ptrdiff_t, ptrdiff_t> progressOf(const Reading &reading) {
    ptrdiff_t unread = 0;
    for (const SourceRange skipped : reading.program->skipped)
      unread += skipped.end.offset - skipped.begin.offset;
    return {reading.statementCount, -std::ssize(reading.errors), -unread};
  }

  std::string lineOf(SourceRange range) const {
    return "line " + std::to_string(source_.lineColumn(range.begin).line);
  }

  /// What shows that a song which parses as Rockstar 1 was written for Rockstar 2, if anything.
  std::optional<std::string> signOfRockstar2(const Reading &classic) const {
    if (!kRockstar1.knows(classic.newest.vocabulary))
      return lineOf(classic.newest.range) + " has a form that Rockstar 1 lacks";
    if (const ast::Node *statement = findLaterStatement(*classic.program))
      return lineOf(statement->range) + " starts with a word of Rockstar 2";
    if (hasOnlyLaterPoetry(*classic.program))
      return "every poetic number starts with 'like', 'so' or an operator";
    return std::nullopt;
  }

  /// A line such as `Print Tommy` or `End`, which to Rockstar 1 names a variable that has no value.
  const ast::Node *findLaterStatement(const ast::Program &program) const {
    llvm::DenseSet<const ast::Name *> defined;
    std::vector<const ast::Variable *> leadingNames;
    ast::forEachNode(program.body, [&](const ast::Node &node) {
      ast::forEachBinding(node, [&](const ast::Variable &bound) { defined.insert(bound.name); });
      if (const auto *statement = llvm::dyn_cast<ast::Evaluate>(&node))
        ast::forEachNode(*statement, [&](const ast::Node &part) {
          if (llvm::isa<ast::Variable>(part) && part.range.begin == node.range.begin)
            leadingNames.push_back(llvm::cast<ast::Variable>(&part));
        });
    });
    for (const ast::Variable *variable : leadingNames)
      if (!defined.contains(variable->name) &&
          laterLexer_.lex(variable->range.begin)
              .is(TokenKind::Shout, TokenKind::Write, TokenKind::Debug, TokenKind::Call,
                  TokenKind::End, TokenKind::Else, TokenKind::Exit, TokenKind::For, TokenKind::If))
        return variable;
    return nullptr;
  }

  /// Whether there are poetic numbers after `is`, and Rockstar 2 reads each as an expression.
  bool hasOnlyLaterPoetry(const ast::Program &program) const {
    unsigned poems = 0;
    unsigned laterPoems = 0;
    ast::forEachNode(program.body, [&](const ast::Node &node) {
      const auto *assign = llvm::dyn_cast<ast::Assign>(&node);
      const auto *number = assign ? llvm::dyn_cast<ast::NumberLiteral>(assign->value) : nullptr;
      if (!number || !number->isPoetic)
        return;
      using enum TokenKind;
      ++poems;
      laterPoems += laterLexer_.lex(number->range.begin)
                        .is(Like, So, Plus, With, Minus, Times, Of, Over, Between, Divided, Not);
    });
    return poems != 0 && laterPoems == poems;
  }

  const SourceFile &source_;
  Diagnostics &diagnostics_;
  parse::Lexer laterLexer_;
  std::map<const Edition *, std::unique_ptr<Interpretation>> songs_;
};

} // namespace

const Edition *pinnedEdition(const SourceFile &source) {
  for (SourceRange range : parse::Lexer(source.text(), kRockstar2).leadingComments()) {
    std::string comment;
    for (StringRef rest = source.text(range); !rest.empty();) {
      auto [code, size] = characterAt(rest, 0);
      if (!isBlank(code))
        appendUtf8(comment, foldCase(code));
      rest = rest.drop_front(size);
    }
    StringRef name = comment;
    if (name.consume_front("(rockstar") && name.consume_back(")"))
      if (const Edition *edition = findEdition(name))
        return edition;
  }
  return nullptr;
}

FixIt pinEdition(const SourceFile &source, const Edition &edition) {
  const std::string comment = ("(rockstar " + edition.name + ")").str();
  if (source.text().starts_with("#!"))
    return {source.lineAround({}).end, "\n" + comment};
  return {SourceLocation{}, comment + "\n"};
}

ChosenSong chooseEdition(const SourceFile &source, const Edition *requested,
                         Diagnostics &diagnostics) {
  if (requested)
    return {std::make_unique<Interpretation>(source, *requested), "--std asks for it"};
  if (const Edition *pinned = pinnedEdition(source))
    return {std::make_unique<Interpretation>(source, *pinned), "a comment pins it"};
  return Chooser(source, diagnostics).choose();
}

} // namespace rock
