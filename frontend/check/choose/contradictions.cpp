#include "frontend/check/choose/contradictions.h"

#include "frontend/check/lint/name_facts.h"
#include "frontend/check/lint/reachability.h"
#include "frontend/syntax/parse/token.h"

#include "llvm/ADT/StringExtras.h"

using namespace rock::ast;

namespace rock {
namespace {

using Found = std::optional<Contradiction>;

void findStrayJump(const Node &node, bool inFunction, bool inLoop, Found &found) {
  if (found || !llvm::isa<Stmt>(node))
    return;
  if (llvm::isa<Return>(node) && !inFunction)
    found = {node.range.begin, "a return outside a function"};
  if (llvm::isa<Break, Continue>(node) && !inLoop)
    found = {node.range.begin, "a 'break' or 'continue' outside a loop"};
  const bool isFunction = llvm::isa<Function>(node);
  forEachChild(node, [&](const Node &child) {
    findStrayJump(child, inFunction || isFunction,
                  (inLoop && !isFunction) || llvm::isa<Loop, ForEach>(node), found);
  });
}

/// Whether another edition would take a word of `name` for a keyword.
bool isKeywordElsewhere(const Name &name, const Edition &edition) {
  if (name.canonical == parse::kArgumentNames[0])
    return true;
  for (const llvm::StringRef word : llvm::split(name.canonical, ' ')) {
    const parse::Keyword *keyword = parse::findKeyword(word);
    // Any word may follow an article, in every edition.
    if (keyword && keyword->kind == parse::TokenKind::Article)
      return false;
    for (const Edition *other : kEditions)
      if (keyword && other != &edition && other->knows(keyword->vocabulary) &&
          keyword->reservationIn(*other) != parse::Reservation::Free &&
          !(edition.knows(keyword->vocabulary) &&
            keyword->reservationIn(edition) == keyword->reservationIn(*other)))
        return true;
  }
  return false;
}

} // namespace

std::optional<Contradiction> findContradiction(Interpretation &song) {
  const Program &program = song.program();
  Found found;
  for (const Stmt *statement : program.body)
    findStrayJump(*statement, /*inFunction=*/false, /*inLoop=*/false, found);
  lint::forEachUnreachable(program.body, [&](const Stmt &unreachable, const Stmt &) {
    found = found.value_or(Contradiction{unreachable.range.begin, "code that can never run"});
  });
  const lint::NameFacts names(program);
  forEachNode(program.body, [&](const Node &node) {
    const auto *variable = llvm::dyn_cast<Variable>(&node);
    if (!found && variable && !names.isAssigned(*variable->name) &&
        isKeywordElsewhere(*variable->name, song.edition))
      found = {node.range.begin, "a name that is never assigned, and is a keyword elsewhere"};
  });
  if (found || !song.types())
    return found;
  for (const DoomedOperation &doomed : song.types()->doomedOperations())
    if (!doomed.isInEveryEdition)
      return {{doomed.location, doomed.reason.empty() ? "an operation that always gives NaN"
                                                      : "an operation that always fails"}};
  return std::nullopt;
}

} // namespace rock
