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

/// The assigned name that is a slip away from `name`, or differs only in its article.
const Name *nearestAssignedName(const LintContext &context, const Name &name) {
  const Name *nearest = nullptr;
  unsigned fewestSlips = UINT_MAX;
  StringRef noun = withoutArticle(name.canonical);
  for (const Name *other : context.program.names()) {
    if (!context.names.isAssigned(*other))
      continue;
    StringRef otherNoun = withoutArticle(other->canonical);
    std::optional<unsigned> slips = noun == otherNoun ? 0 : parse::typingSlips(noun, otherNoun);
    if (slips && *slips < fewestSlips) {
      fewestSlips = *slips;
      nearest = other;
    }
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
  } else if (const Name *meant = nearestAssignedName(context, *variable.name)) {
    warning.message += "; did you mean '" + meant->spelling.str() + "'?";
    warning.fixIt(variable.range, meant->spelling);
  } else if (standsAlone) {
    explainLoneName(context, variable, warning);
  }
}

} // namespace

void checkNeverAssigned(const LintContext &context) {
  llvm::DenseSet<const Name *> reported;
  const Expr *loneExpression = nullptr;
  SourceLocation excusedUpTo;
  forEachNode(context.program.body, [&](const Node &node) {
    // At the prompt, a later entry may assign what a function reads.
    if (context.program.prompt && llvm::isa<Function>(node))
      excusedUpTo = std::max(excusedUpTo, wholeRange(node).end);
    if (node.range.begin < excusedUpTo)
      return;
    if (const auto *statement = llvm::dyn_cast<Evaluate>(&node))
      loneExpression = statement->value;
    const auto *variable = llvm::dyn_cast<Variable>(&node);
    if (variable && !context.names.isAssigned(*variable->name) &&
        reported.insert(variable->name).second)
      warnNeverAssigned(context, *variable, variable == loneExpression);
  });
}

} // namespace rock::lint
