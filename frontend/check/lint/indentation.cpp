// Blocks end at blank lines, and indentation means nothing. This finds where a song that indents a
// block seems to believe otherwise.

#include "frontend/check/lint/checks.h"

#include "llvm/ADT/STLExtras.h"

using namespace rock::ast;
using llvm::StringRef;

namespace rock::lint {
namespace {

StringRef nounFor(const Stmt &heading) {
  return llvm::isa<If>(heading) ? "'if'" : llvm::isa<Function>(heading) ? "function" : "loop";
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
    constexpr unsigned kTabWidth = 8;
    const StringRef before = context_.source.text().take_front(stmt.range.begin.offset);
    const size_t lineStart = before.rtrim(" \t").size();
    if (stmt.range.begin == stmt.range.end || (lineStart != 0 && before[lineStart - 1] != '\n'))
      return std::nullopt;
    unsigned width = 0;
    for (const char blank : before.drop_front(lineStart))
      width = blank == '\t' ? (width / kTabWidth + 1) * kTabWidth : width + 1;
    return width;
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
  }

  /// Looks for a block that has ended with `previous`, and in which `next` seems to be.
  void checkAfter(const Stmt &previous, const Stmt &next) {
    const std::optional<unsigned> indent = indentOf(next);
    const Stmt *seemingParent = nullptr;
    for (const Stmt *heading = &previous; heading && indent;) {
      std::optional<Block> last;
      forEachBody(*heading, [&](Block body) {
        if (!last || !body.empty())
          last = body;
      });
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
};

} // namespace

void checkIndentation(const LintContext &context) {
  IndentationChecker(context).checkBlock(context.program.body);
}

} // namespace rock::lint
