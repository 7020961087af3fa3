#include "frontend/check/lint/checks.h"
#include "frontend/syntax/parse/foreign_words.h"

using namespace rock::ast;
using llvm::StringRef;

namespace rock::lint {

bool checkForeignKeyword(const LintContext &context, const Stmt &statement,
                         const Variable &variable) {
  const Name &name = *variable.name;
  // `End If` is a name in Rockstar 1.
  const bool isWhole = !parse::adviceInsteadOf(name.canonical, context.edition).empty();
  const StringRef written = context.source.text(variable.range);
  const StringRef word = isWhole ? written : written.split(' ').first;
  const StringRef advice = parse::adviceInsteadOf(word, context.edition);
  if (advice.empty())
    return false;
  // `Set List` is a fine name, unless the song goes on to use only `List`.
  const bool isStray = llvm::isa<Evaluate>(statement)
                           ? !context.names.isAssigned(name)
                           : !isWhole && !context.names.isUsed(name) &&
                                 context.program.findName(name.canonical.split(' ').second);
  if (!isStray)
    return false;
  const SourceRange range{variable.range.begin,
                          {variable.range.begin.offset + static_cast<uint32_t>(word.size())}};
  context.diagnostics
      .warn(Warning::ForeignKeyword, range,
            "'" + word + "' is not Rockstar, so " +
                (word == written ? "it" : "'" + written.str() + "'") + " is only a name; " + advice)
      .fix = parse::closeBlockInstead(range, context.source, context.edition);
  return true;
}

} // namespace rock::lint
