#include "frontend/check/lint/checks.h"
#include "frontend/syntax/parse/reading.h"

#include "llvm/ADT/STLExtras.h"

using namespace rock::ast;
using llvm::StringRef;

namespace rock::lint {
namespace {

/// Whether the text of a comment is a list of values, made of literals and the song's variables.
bool readsAsOperands(const LintContext &context, StringRef text) {
  const parse::Reading reading = parse::read(("say 0 plus " + text).str(), context.edition);
  return reading.isValid() && reading.program->body.size() == 1 &&
         llvm::all_of(reading.program->names(), [&](const Name *name) {
           const Name *known = context.program.findName(name->canonical);
           return known && context.names.isAssigned(*known);
         });
}

} // namespace

void checkCommentAsOperand(const LintContext &context, const Variable &variable) {
  constexpr size_t kLongestOperand = 80;
  const StringRef after = context.source.text().substr(variable.range.end.offset, kLongestOperand);
  const Function *function = context.names.onlyFunction(*variable.name);
  // People put a space before the arguments of a call, and never before a subscript.
  const StringRef rest = function && after.starts_with(" (") ? after.drop_front() : after;
  if (!rest.starts_with("(") && !rest.starts_with("["))
    return;
  const size_t close = rest.find_first_of(rest.front() == '(' ? ")\n" : "]\n");
  if (close == StringRef::npos || rest[close] == '\n')
    return;
  const StringRef inside = rest.slice(1, close).trim();
  const bool isCall = rest.front() == '(';
  if (inside.empty() ? !isCall : !readsAsOperands(context, inside))
    return;

  const StringRef name = context.source.text(variable.range);
  const StringRef comment = rest.take_front(close + 1);
  const auto end = static_cast<uint32_t>(comment.end() - context.source.text().begin());
  const SourceRange brackets{{end - static_cast<uint32_t>(comment.size())}, {end}};
  const std::string words =
      ((isCall ? " taking " : " at ") + (inside.empty() ? "nothing" : inside)).str();
  context.diagnostics
      .warn(Warning::CommentAsOperand, brackets,
            "'" + comment + "' is a comment, so this is only '" + name + "'")
      .fixIt({variable.range.end, brackets.end}, words)
      .note("write '" + name + words + (isCall ? "' to call it" : "' for that item"));
}

} // namespace rock::lint
