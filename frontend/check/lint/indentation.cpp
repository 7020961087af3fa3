// Blocks end at blank lines and closing words, whatever their indentation. This finds where a song
// that indents a block seems to believe otherwise.

#include "frontend/syntax/source/indentation.h"
#include "frontend/check/lint/checks.h"

#include "llvm/ADT/STLExtras.h"

using namespace rock::ast;
using llvm::StringRef;

namespace rock::lint {
namespace {

StringRef nounFor(const Stmt &heading) {
  return llvm::isa<If>(heading) ? "'if'" : llvm::isa<Function>(heading) ? "function" : "loop";
}

/// The last body of a statement that has anything in it, or else its first.
std::optional<Block> lastBodyOf(const Stmt &heading) {
  std::optional<Block> last;
  forEachBody(heading, [&](Block body) {
    if (!last || !body.empty())
      last = body;
  });
  return last;
}

class IndentationChecker {
public:
  explicit IndentationChecker(const LintContext &context) : context_(context) {}

  void checkBlock(Block block) {
    for (auto [position, stmt] : llvm::enumerate(block)) {
      checkBodies(*stmt);
      if (position + 1 < block.size())
        checkAfter(*stmt, *block[position + 1]);
    }
  }

private:
  /// The width of the blanks before a statement, if it starts its line.
  std::optional<unsigned> indentOf(const Stmt &stmt) const {
    if (stmt.range.begin == stmt.range.end)
      return std::nullopt;
    return indentationOf(context_.source.text(), stmt.range.begin);
  }

  /// How far the song indents the bodies of a statement, if it does.
  std::optional<unsigned> bodyIndentOf(const Stmt &heading) const {
    std::optional<Block> first;
    forEachBody(heading, [&](Block body) { first = first.value_or(body); });
    const std::optional<unsigned> outer = indentOf(heading);
    if (!first || first->empty() || !outer)
      return std::nullopt;
    const std::optional<unsigned> inner = indentOf(*first->front());
    return inner > outer ? inner : std::nullopt;
  }

  /// Looks for a statement that is inside `heading`, and is no longer indented.
  void checkBodies(const Stmt &heading) {
    bool isOpen = bodyIndentOf(heading).has_value();
    if (const auto *conditional = llvm::dyn_cast<If>(&heading))
      for (auto [branch, word] : llvm::zip(conditional->branches, conditional->elseWords))
        isOpen &= checkElse(*conditional, branch.body, word);
    enclosing_.push_back(&heading);
    forEachBody(heading, [&](Block body) {
      for (const Stmt *stmt : body)
        if (const std::optional<unsigned> indent = indentOf(*stmt);
            isOpen && indent && indent <= indentOf(heading)) {
          isOpen = false;
          context_.diagnostics
              .warn(Warning::MisleadingIndentation, stmt->range,
                    "this is inside the " + nounFor(heading) + ", though it is not indented")
              .note(heading.range,
                    "only a blank line" +
                        StringRef(context_.edition.layout == Layout::Sentences ? " or 'end'" : "") +
                        " closes the block that starts here");
        }
      checkBlock(body);
    });
    enclosing_.pop_back();
  }

  /// Says whether the `else` after `branch` looks as if it belonged to `owner`, as it does.
  bool checkElse(const If &owner, Block branch, SourceRange word) {
    const StringRef text = context_.source.text();
    const std::optional<unsigned> indent = indentationOf(text, word.begin);
    if (!indent || indent == indentationAround(text, owner.range.begin))
      return true;
    const Stmt *seemingOwner = nullptr;
    const auto consider = [&](const Stmt *other) {
      if (llvm::isa<If>(other) && indentOf(*other) == indent)
        seemingOwner = other;
    };
    llvm::for_each(enclosing_, consider);
    for (Block body = branch; !body.empty(); body = lastBodyOf(*body.back()).value_or(Block()))
      consider(body.back());
    if (!seemingOwner)
      return true;
    const auto lineOf = [&](const Stmt &stmt) {
      return std::to_string(context_.source.lineColumn(stmt.range.begin).line);
    };
    context_.diagnostics
        .warn(Warning::MisleadingIndentation, word,
              "this '" + context_.source.text(word) + "' continues the 'if' on line " +
                  lineOf(owner) + ", though it is indented like that on line " +
                  lineOf(*seemingOwner))
        .note(owner.range, seemingOwner->range.begin < owner.range.begin
                               ? "give this 'if' an 'else' of its own, which may be empty"
                               : "this 'if' takes it, as the inner one is over by then");
    return false;
  }

  /// Looks for a block that has ended with `previous`, and in which `next` seems to be.
  void checkAfter(const Stmt &previous, const Stmt &next) {
    const std::optional<unsigned> indent = indentOf(next);
    const Stmt *seemingParent = nullptr;
    for (const Stmt *heading = &previous; heading && indent;) {
      const std::optional<Block> last = lastBodyOf(*heading);
      const std::optional<unsigned> outer = last ? indentOf(*heading) : std::nullopt;
      if (outer && (last->empty() ? indent > outer : indent == bodyIndentOf(*heading)))
        seemingParent = heading;
      heading = last && !last->empty() ? last->back() : nullptr;
    }
    if (seemingParent)
      context_.diagnostics
          .warn(Warning::MisleadingIndentation, next.range,
                "this is not inside the " + nounFor(*seemingParent) + ", though it is indented")
          .note(seemingParent->range,
                "the block that starts here has ended: a line that is blank, or holds only a "
                "comment in brackets, closes it");
  }

  const LintContext &context_;
  std::vector<const Stmt *> enclosing_;
};

} // namespace

void checkIndentation(const LintContext &context) {
  IndentationChecker(context).checkBlock(context.program.body);
}

} // namespace rock::lint
