#include "frontend/tools/index/cursor.h"

#include "frontend/syntax/parse/lexer.h"
#include "frontend/tools/index/edits.h"

using llvm::dyn_cast;
using llvm::StringRef;

namespace rock::index {
namespace {

/// A song with some text at the cursor.
class Probe {
public:
  Probe(const Interpretation &original, SourceLocation cursor, StringRef filler,
        const Edition *requested)
      : source_(llvm::expectedToOptional(applyEdits(original.source, FixIt{cursor, filler.str()}))
                    .value_or(original.source)),
        // The edition of a song with errors is a poor guess, which the filler may mend.
        song_(reread(source_, original.reading.isValid() ? &original.edition : requested)) {}

  const Interpretation *operator->() const { return song_.get(); }

private:
  const SourceFile source_;
  const std::unique_ptr<Interpretation> song_;
};

bool isPoeticOrString(const ast::Node &node) {
  const auto *number = dyn_cast<ast::NumberLiteral>(&node);
  return number ? number->isPoetic : llvm::isa<ast::StringLiteral>(node);
}

bool hasUnclosedText(StringRef line, const Edition &edition) {
  using enum parse::TokenKind;
  const parse::Lexer lexer(line, edition);
  parse::Token token = lexer.lex({});
  while (!token.is(EndOfFile, UnclosedString, UnclosedComment))
    token = lexer.after(token);
  return !token.is(EndOfFile);
}

/// The last definition before the call, or else the first after it.
const ast::Function *definitionOf(const ast::Call &call, const ast::Program &program) {
  const auto *callee = dyn_cast<ast::Variable>(call.callee);
  const ast::Function *found = nullptr;
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    const auto *function = dyn_cast<ast::Function>(&node);
    if (function && callee && function->name->name == callee->name &&
        (!found || node.range.begin < call.range.begin))
      found = function;
  });
  return found;
}

} // namespace

bool isInFreeText(const Interpretation &song, SourceLocation cursor, const Edition *requested) {
  const Probe probe(song, cursor, "q", requested);
  const auto holdsCursor = [&](SourceRange range) {
    return range.begin <= cursor && cursor < range.end;
  };
  bool isFree = llvm::any_of(probe->program().comments, holdsCursor);
  ast::forEachNode(probe->program().body, [&](const ast::Node &node) {
    isFree |= isPoeticOrString(node) && holdsCursor(node.range);
  });
  const StringRef line = song.source.text({song.source.lineAround(cursor).begin, cursor});
  return isFree || (!probe->reading.isValid() && hasUnclosedText(line, probe->edition));
}

std::optional<OpenCall> callAt(const Interpretation &song, SourceLocation cursor,
                               const Edition *requested) {
  const StringRef before = song.source.text({{}, cursor});
  const StringRef after = song.source.text({cursor, song.source.lineAround(cursor).end});
  const bool awaitsArgument =
      (before.ends_with(" ") || before.ends_with(",")) && after.trim().empty();
  const Probe probe(song, cursor, awaitsArgument ? "0" : "", requested);
  const SourceLocation lastWord{static_cast<uint32_t>(before.rtrim(' ').size())};

  std::optional<OpenCall> innermost;
  ast::forEachNode(probe->program().body, [&](const ast::Node &node) {
    const auto *call = dyn_cast<ast::Call>(&node);
    if (!call || cursor <= call->callee->range.end || node.range.end < lastWord)
      return;
    const ast::Function *function = definitionOf(*call, probe->program());
    if (!function)
      return;
    // Each argument lasts to its end, and the last one to the end of the call.
    const size_t passed = llvm::count_if(
        call->arguments, [&](const ast::Expr *argument) { return argument->range.end < cursor; });
    innermost = OpenCall{function->name->name->spelling.str(),
                         {},
                         std::min(passed, std::max<size_t>(call->arguments.size(), 1) - 1)};
    for (const ast::Variable *parameter : function->parameters)
      innermost->parameters.push_back(parameter->name->spelling.str());
  });
  return innermost;
}

} // namespace rock::index
