#include "frontend/check/lint/checks.h"

#include "frontend/syntax/parse/lexer.h"
#include "frontend/syntax/parse/reading.h"
#include "frontend/syntax/parse/spelling.h"

#include "llvm/ADT/DenseSet.h"

using namespace rock::ast;
using llvm::StringRef;

namespace rock::lint {
namespace {

StringRef withoutArticle(StringRef name) {
  auto [first, rest] = name.split(' ');
  const parse::Keyword *keyword = parse::findKeyword(first);
  return keyword && keyword->kind == parse::TokenKind::Article ? rest : name;
}

/// The assigned names that are fewest slips away from `name`, or differ only in their article.
std::vector<const Name *> nearestAssignedNames(const LintContext &context, const Name &name) {
  std::vector<const Name *> nearest;
  unsigned fewestSlips = UINT_MAX;
  StringRef noun = withoutArticle(name.canonical);
  for (const Name *other : context.program.names()) {
    if (!context.names.isAssigned(*other))
      continue;
    StringRef otherNoun = withoutArticle(other->canonical);
    std::optional<unsigned> slips = noun == otherNoun ? 0 : parse::typingSlips(noun, otherNoun);
    if (!slips || *slips > fewestSlips)
      continue;
    if (*slips < fewestSlips)
      nearest.clear();
    fewestSlips = *slips;
    nearest.push_back(other);
  }
  return nearest;
}

/// `Shuot Tommy`, and `Print Tommy` in Rockstar 1, are proper variables standing alone.
void explainLoneName(const LintContext &context, const Variable &variable, Diagnostic &warning) {
  auto [first, rest] = variable.name->spelling.split(' ');
  std::string folded = parse::foldWord(first);
  for (const parse::Keyword &keyword : parse::allKeywords()) {
    bool isKnown = context.edition.knows(keyword.vocabulary);
    if (!isKnown && keyword.spelling == folded) {
      warning.note("'" + first + "' is not a keyword in " + context.edition.title +
                   ", so this line is only a name");
      return;
    }
    std::string mended = (keyword.spelling + " " + rest).str();
    if (isKnown && parse::typingSlips(folded, keyword.spelling) == 1u &&
        keyword.reservationIn(context.edition) != parse::Reservation::Free) {
      parse::Reading reading = parse::read(mended, context.edition);
      Block body = reading.program->body;
      if (reading.isValid() && !body.empty() && !llvm::isa<Evaluate>(body.front())) {
        warning.note("did you mean '" + StringRef(mended).rtrim() + "'?");
        return;
      }
    }
  }
}

void warnNeverAssigned(const LintContext &context, const Variable &variable, bool standsAlone) {
  Diagnostic &warning =
      context.diagnostics.warn(Warning::NeverAssigned, variable.range,
                               "'" + variable.name->spelling + "' is never given a value");
  // Each search is over all names, so make none for a warning that nobody will see.
  if (!warning.warning)
    return;
  const StringRef written = context.source.text(variable.range);
  if (written.size() > 2 && written.starts_with("'") && written.ends_with("'")) {
    warning.fixIt(variable.range, "\"" + written.drop_front().drop_back() + "\"")
        .note("a string needs double quotes");
    return;
  }
  if (standsAlone)
    explainLoneName(context, variable, warning);
  const std::vector<const Name *> meant = nearestAssignedNames(context, *variable.name);
  if (meant.empty() || !warning.notes.empty())
    return;
  warning.message += "; did you mean '" + meant.front()->spelling.str() + "'";
  warning.message += meant.size() == 1 ? "?" : " or '" + meant[1]->spelling.str() + "'?";
  // A name on its own does nothing, whichever it is.
  if (meant.size() == 1 && !standsAlone)
    warning.fixIt(variable.range, meant.front()->spelling);
}

} // namespace

void checkNeverAssigned(const LintContext &context) {
  llvm::DenseSet<const Name *> reported;
  const Stmt *statement = nullptr;
  SourceLocation excusedUpTo;
  forEachNode(context.program.body, [&](const Node &node) {
    // At the prompt, a later entry may assign what a function reads.
    if (context.program.prompt && llvm::isa<Function>(node))
      excusedUpTo = std::max(excusedUpTo, wholeRange(node).end);
    if (node.range.begin < excusedUpTo)
      return;
    if (llvm::isa<Stmt>(node))
      statement = llvm::cast<Stmt>(&node);
    const auto *variable = llvm::dyn_cast<Variable>(&node);
    if (!variable || (node.range.begin == statement->range.begin &&
                      checkForeignKeyword(context, *statement, *variable)))
      return;
    if (!context.names.isAssigned(*variable->name) && reported.insert(variable->name).second)
      warnNeverAssigned(context, *variable, node.range == statement->range);
  });
}

} // namespace rock::lint
