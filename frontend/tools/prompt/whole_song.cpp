#include "frontend/tools/prompt/whole_song.h"

#include "frontend/check/choose/choose_edition.h"
#include "frontend/check/lint/name_facts.h"
#include "frontend/tools/prompt/prompt.h"

using llvm::isa;

namespace rock::prompt {
namespace {

template <typename... Kinds> bool has(const ast::Node &root) {
  bool isFound = false;
  ast::forEachNode(root, [&](const ast::Node &node) { isFound |= isa<Kinds...>(node); });
  return isFound;
}

template <typename... Kinds> bool has(ast::Block block) {
  return llvm::any_of(block, [](const ast::Stmt *statement) { return has<Kinds...>(*statement); });
}

/// Rockstar 2 reads `:help` as the end of a sentence and a name.
bool hasCommand(const Interpretation &text) {
  const lint::NameFacts facts(text.program());
  bool isFound = false;
  ast::forEachNode(text.program().body, [&](const ast::Node &node) {
    if (!isa<ast::Evaluate>(node) || isFound)
      return;
    const llvm::StringRef line = text.source.text(text.source.lineAround(node.range.begin));
    const auto *word = llvm::dyn_cast<ast::Variable>(llvm::cast<ast::Evaluate>(node).value);
    isFound = isCommand(line) || (word && !facts.isAssigned(*word->name) && commandWordOf(line));
  });
  return isFound;
}

/// A song that never prints has no use for an expression on its own.
bool asksForValues(ast::Block body) {
  return !has<ast::Output, ast::Dump>(body) && llvm::any_of(body, llvm::IsaPred<ast::Evaluate>);
}

/// Whether a line that does nothing comes just where a `listen` would take it.
bool answersItself(ast::Block body) {
  const auto isAnswer = [](const ast::Stmt *before, const ast::Stmt *line) {
    return isa<ast::Evaluate>(line) && !has<ast::Call, ast::Remove>(*line) &&
           has<ast::Listen, ast::Call>(*before);
  };
  return has<ast::Listen>(body) && std::ranges::adjacent_find(body, isAnswer) != body.end();
}

bool readsVariableOf(const ast::PromptContext &entries, const ast::Program &song) {
  const lint::NameFacts facts(song);
  return llvm::any_of(song.names(), [&](const ast::Name *name) {
    return !facts.isAssigned(*name) && isAssigned(name->canonical, entries);
  });
}

} // namespace

bool isSong(const Interpretation &text, const Edition &edition) {
  if (!text.reading.isValid() || hasCommand(text))
    return false;
  const ast::Block body = text.program().body;
  if (!asksForValues(body) && !answersItself(body))
    return true;
  return !pinnedEdition(text.source) && !parse::read(text.source.text(), edition).isValid();
}

bool performs(const ast::Program &song) {
  return llvm::any_of(song.body, [](const ast::Stmt *statement) {
    return !isa<ast::Function>(statement) && has<ast::Output, ast::Dump, ast::Call>(*statement);
  });
}

bool joinsEntries(const Interpretation &song, bool isAmbiguous, const Edition &edition,
                  const ast::PromptContext *typedEntries) {
  if (!parse::read(song.source.text(), edition).isValid())
    return false;
  if (typedEntries && readsVariableOf(*typedEntries, song.program()))
    return true;
  return !performs(song.program()) || (typedEntries && !isAmbiguous);
}

} // namespace rock::prompt
