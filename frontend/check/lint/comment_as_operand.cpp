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
  bool areKnown = reading.isValid() && reading.statementCount == 1;
  forEachNode(reading.program->body.take_back(), [&](const Node &node) {
    if (const auto *variable = llvm::dyn_cast<Variable>(&node)) {
      const Name *known = context.program.findName(variable->name->canonical);
      areKnown &= known && context.names.isAssigned(*known);
    }
  });
  return areKnown;
}

/// The comment in round or square brackets that starts at `location`, if it is short.
std::optional<SourceRange> bracketsAt(const LintContext &context, SourceLocation location) {
  constexpr size_t kLongestOperand = 80;
  const auto found = llvm::partition_point(
      context.program.comments, [&](SourceRange comment) { return comment.begin < location; });
  if (found == context.program.comments.end() || found->begin != location)
    return std::nullopt;
  const StringRef text = context.source.text(*found);
  const bool fits = text.size() <= kLongestOperand && !text.contains('\n');
  return fits && StringRef("([").contains(text.front()) ? std::optional(*found) : std::nullopt;
}

/// Whether the song is valid with `text` in place of `range`, and that text is then one whole node.
/// Words group otherwise than brackets: `twice taking 3 + 4` doubles only the 3.
bool staysTogether(const LintContext &context, SourceRange range, StringRef text) {
  constexpr size_t kLongestSongToReread = 32 << 10;
  const StringRef song = context.source.text();
  if (song.size() > kLongestSongToReread)
    return false;
  const std::string mended =
      (song.take_front(range.begin.offset) + text + song.drop_front(range.end.offset)).str();
  const parse::Reading reading = parse::read(mended, context.edition, context.program.prompt);
  const SourceRange whole{range.begin, {range.begin.offset + static_cast<uint32_t>(text.size())}};
  bool isNode = false;
  forEachNode(reading.program->body, [&](const Node &node) {
    isNode |= node.range == whole && llvm::isa<Call, Subscript, Output>(node);
  });
  return isNode && reading.isValid();
}

/// Whether `variable` is meant to be called. Its type knows better than the shape of the brackets.
bool isCallee(const LintContext &context, const Variable &variable, bool hasRoundBrackets) {
  const ExpressionType type = context.types ? context.types->of(variable) : ExpressionType();
  return type.is(rir::Tag::Function) ||
         (hasRoundBrackets && !type.is(rir::kText | rir::Tag::Array));
}

} // namespace

void checkCommentAsOperand(const LintContext &context, const Variable &variable) {
  // People put a space before the arguments of a call, and never before a subscript.
  const bool isSpaced = context.names.onlyFunction(*variable.name) &&
                        context.source.text().substr(variable.range.end.offset).starts_with(" (");
  const std::optional<SourceRange> brackets =
      bracketsAt(context, {variable.range.end.offset + isSpaced});
  if (!brackets)
    return;
  const StringRef comment = context.source.text(*brackets);
  const StringRef inside = comment.drop_front().drop_back().trim();
  const bool isCall = isCallee(context, variable, comment.front() == '(');
  if (inside.empty() ? !isCall : !readsAsOperands(context, inside))
    return;

  const StringRef name = context.source.text(variable.range);
  Diagnostic &warning =
      context.diagnostics.warn(Warning::CommentAsOperand, *brackets,
                               "'" + comment + "' is a comment, so this is only '" + name + "'");
  const bool isAssigned = context.names.isAssigned(*variable.name);
  const bool prints = !isAssigned && variable.name->canonical == "print";
  if (!warning.warning || !(isAssigned || prints))
    return;
  const std::string words =
      prints
          ? ("say " + inside).str()
          : (name + (isCall ? " taking " : " at ") + (inside.empty() ? "nothing" : inside)).str();
  const SourceRange whole{variable.range.begin, brackets->end};
  const bool hasMoreBrackets =
      inside.find_first_of("([") != StringRef::npos || bracketsAt(context, brackets->end);
  if (!hasMoreBrackets && staysTogether(context, whole, words))
    warning.fixIt(whole, words)
        .note("write '" + words +
              (prints   ? "' to print it"
               : isCall ? "' to call it"
                        : "' for that item"));
  else if (!prints)
    warning.note(llvm::Twine("write '") + name + (isCall ? " taking" : " at") +
                 "' and plain values, and put each step into a variable of its own");
}

} // namespace rock::lint
