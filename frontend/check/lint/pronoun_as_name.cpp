#include "frontend/check/lint/checks.h"
#include "frontend/syntax/parse/reading.h"

#include "llvm/ADT/StringExtras.h"

using namespace rock::ast;
using llvm::dyn_cast;

namespace rock::lint {
namespace {

/// The word of a pronoun that other languages, and Rockstar 1, would take for a name.
const Name *namelikeWord(const Node &node) {
  const auto *pronoun = dyn_cast<Pronoun>(&node);
  const bool isNamelike =
      pronoun && (pronoun->word->canonical == "i" || pronoun->word->canonical == "me");
  return isNamelike ? pronoun->word : nullptr;
}

/// The word that `node` gives a value which owes nothing to its old one, as to a new variable.
const Name *wordDeclaredBy(const Node &node) {
  const auto *assign = dyn_cast<Assign>(&node);
  const Name *word = assign ? namelikeWord(*assign->target) : nullptr;
  if (word)
    forEachNode(*assign->value, [&](const Node &part) {
      if (namelikeWord(part) == word)
        word = nullptr;
    });
  return word;
}

/// The song's own variables that a pronoun can mean, in quotes.
std::vector<std::string> subjectsOf(const Pronoun &pronoun, const resolve::Resolution &resolution) {
  std::vector<std::string> subjects;
  for (const resolve::Binding &binding : resolution.meaningsOf(pronoun))
    if (binding.name && binding.name != pronoun.word &&
        binding.name->canonical != parse::kArgumentNames[0])
      subjects.push_back("'" + binding.name->spelling.str() + "'");
  llvm::sort(subjects);
  return subjects;
}

/// Warns at the first use of each word in a function, or at the top level, that means another name.
void checkUses(const LintContext &context, const Node &node,
               llvm::SmallDenseSet<const Name *> &unreported,
               const llvm::SmallDenseSet<const Name *> &declared) {
  if (const Name *word = namelikeWord(node); unreported.contains(word)) {
    const std::vector<std::string> subjects =
        subjectsOf(llvm::cast<Pronoun>(node), context.resolution);
    const llvm::StringRef written = context.source.text(node.range);
    if (!subjects.empty() && unreported.erase(word))
      context.diagnostics
          .warn(Warning::PronounAsName, node.range,
                "'" + written + "' is a pronoun, and here means " + llvm::join(subjects, " or "))
          .note("for a variable of its own, write another name, such as 'the " + word->canonical +
                "'");
  }
  llvm::SmallDenseSet<const Name *> inner;
  if (llvm::isa<Function>(node))
    inner = declared;
  forEachChild(node, [&](const Node &child) {
    checkUses(context, child, llvm::isa<Function>(node) ? inner : unreported, declared);
  });
}

} // namespace

void checkPronounAsName(const LintContext &context) {
  llvm::SmallDenseSet<const Name *> declared;
  forEachNode(context.program.body, [&](const Node &node) {
    if (const Name *word = wordDeclaredBy(node))
      declared.insert(word);
  });
  llvm::SmallDenseSet<const Name *> unreported = declared;
  for (const Stmt *statement : declared.empty() ? Block() : context.program.body)
    checkUses(context, *statement, unreported, declared);
}

} // namespace rock::lint
