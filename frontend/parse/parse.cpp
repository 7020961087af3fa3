// Choosing the edition in which to read a song. docs/editions.md states the rules.

#include "frontend/parse/parse.h"

#include "frontend/limits.h"
#include "frontend/lint/ambiguous_edition.h"
#include "frontend/parse/lexer.h"
#include "frontend/parse/reading.h"
#include "frontend/parse/suggest.h"

#include "llvm/ADT/DenseSet.h"

using llvm::StringRef;

namespace rock {
namespace {

using parse::Reading;
using parse::TokenKind;

/// A reading, and why it is the one to use.
struct Choice {
  Reading reading;
  std::string reason;
};

/// The edition that a comment such as `(rockstar 2)` names before the first statement, or null.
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

class Chooser {
public:
  Chooser(const SourceFile &source, Diagnostics &diagnostics)
      : source_(source), diagnostics_(diagnostics), laterLexer_(source.text(), kRockstar2) {}

  Choice choose() {
    Reading classic = parse::read(source_.text(), kRockstar1);
    Reading released = parse::read(source_.text(), kRockstar2);
    if (!classic.isValid() && !released.isValid())
      return {std::move(readMore(released, classic) ? released : classic),
              "no edition accepts it, and this one reads the most statements"};
    if (!released.isValid())
      return {std::move(classic), "it is valid Rockstar 1"};

    std::optional<std::string> sign =
        classic.isValid() ? signOfRockstar2(classic) : "it is not valid Rockstar 1";
    if (!sign) {
      warnIfRockstar1IsAmbiguous(*classic.program, *released.program, diagnostics_);
      return {std::move(classic), "it is valid Rockstar 1"};
    }
    if (released.newest.vocabulary == Vocabulary::Released) {
      std::string reason = lineOf(released.newest.range) + " has syntax that only Rockstar 2 has";
      return {std::move(released), reason};
    }
    Reading preview = parse::read(source_.text(), kRockstar2Preview);
    warnIfPreviewIsAmbiguous(*preview.program, source_, diagnostics_);
    return {std::move(preview), *sign + ", and it needs nothing newer than the preview"};
  }

private:
  static bool readMore(const Reading &a, const Reading &b) {
    return std::pair(a.statementCount, b.errors.size()) >
           std::pair(b.statementCount, a.errors.size());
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
                  TokenKind::End, TokenKind::Else, TokenKind::Exit))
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
};

Choice chooseReading(const SourceFile &source, const Edition *requested, Diagnostics &diagnostics) {
  if (requested)
    return {parse::read(source.text(), *requested), "--std asks for it"};
  if (const Edition *pinned = pinnedEdition(source))
    return {parse::read(source.text(), *pinned), "a comment pins it"};
  return Chooser(source, diagnostics).choose();
}

} // namespace

ParsedSong parseSong(const SourceFile &source, const Edition *requested, Diagnostics &diagnostics) {
  auto [reading, reason] = chooseReading(source, requested, diagnostics);
  for (Diagnostic &error : reading.errors) {
    parse::addSuggestion(error, source, *reading.edition);
    if (diagnostics.errorCount() + 1 == limits::kMaxErrors)
      error.note("stopping after " + countOf(limits::kMaxErrors, "error"));
    diagnostics.report(error);
  }
  if (!reading.isValid())
    reading.program.reset();
  return {std::move(reading.program), reading.edition, std::move(reason)};
}

} // namespace rock
