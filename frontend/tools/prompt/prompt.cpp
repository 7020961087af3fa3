#include "frontend/tools/prompt/prompt.h"

#include "frontend/check/lint/name_facts.h"
#include "frontend/syntax/parse/lexer.h"
#include "frontend/syntax/parse/reading.h"

#include "llvm/ADT/StringExtras.h"

namespace rock::prompt {
namespace {

using enum parse::TokenKind;

const ast::Variable *lastNamed(const ast::Program &entry) {
  const ast::Variable *last = nullptr;
  ast::forEachNode(entry.body, [&](const ast::Node &node) {
    if (llvm::isa<ast::Variable>(node) && (!last || last->range.begin < node.range.begin))
      last = llvm::cast<ast::Variable>(&node);
  });
  return last;
}

} // namespace

Progress examine(llvm::StringRef lines, const Edition &edition, const ast::PromptContext &context) {
  const parse::Reading reading = parse::read(lines, edition, &context);
  Progress progress{!reading.isValid(), reading.hasOpenString, reading.hasOpenComment};
  ast::forEachNode(reading.program->body, [&](const ast::Node &node) {
    const ast::Extent *extent = ast::extentOf(node);
    progress.hasBlock |= extent != nullptr;
    progress.hasOpenBlock |= extent && extent->closer == ast::Closer::EndOfText;
  });
  return progress;
}

bool mayCloseBlock(llvm::StringRef line, const Edition &edition) {
  const parse::Lexer lexer(line, edition);
  parse::Token token = lexer.lex({});
  if (!token.isWord)
    return true;
  while (!token.is(End, Else, EndOfFile, UnclosedString, UnclosedComment))
    token = lexer.after(token);
  return !token.is(EndOfFile);
}

Sequel sequelOf(llvm::StringRef line, const Edition &edition) {
  const parse::Token first = parse::Lexer(line, edition).lex({});
  if (first.is(EndOfFile))
    return Sequel::Blank;
  return first.is(Else, End) ? Sequel::Part : Sequel::Unrelated;
}

bool isCommand(llvm::StringRef line) {
  line = line.ltrim();
  return line.consume_front(":") && !line.empty() && llvm::isAlpha(line.front());
}

std::optional<std::string> commandWordOf(llvm::StringRef line) {
  const parse::Lexer lexer(line, kRockstar2);
  const parse::Token first = lexer.lex({});
  parse::Token next = lexer.after(first);
  while (next.is(Stop))
    next = lexer.after(next);
  const std::string word = parse::foldWord(lexer.text(first.range));
  const bool isKnown = word == "help" || word == "quit" || word == "exit";
  return isKnown && next.is(EndOfFile) ? std::optional(word) : std::nullopt;
}

bool isAssigned(llvm::StringRef name, const ast::PromptContext &context) {
  return llvm::any_of(context.names, [&](const ast::PromptContext::KnownName &known) {
    return known.isAssigned && known.canonical == name;
  });
}

void remember(const ast::Program &entry, const Edition &edition, ast::PromptContext &context) {
  const lint::NameFacts facts(entry);
  context.arities = parse::findArities(entry);
  for (const ast::Name *name : entry.names()) {
    if (name->index == context.names.size())
      context.names.push_back({name->canonical.str(), name->spelling.str(), false});
    context.names[name->index].isAssigned = facts.isAssigned(*name);
  }
  if (const ast::Variable *last = lastNamed(entry);
      last && edition.pronouns == PronounRule::LastNamed)
    context.subject = last->name->index;
}

} // namespace rock::prompt
