#include "frontend/tools/format/format.h"

#include "frontend/check/choose/choose_edition.h"
#include "frontend/syntax/ast/print.h"
#include "frontend/syntax/parse/lexer.h"
#include "frontend/tools/index/edits.h"

#include "llvm/ADT/DenseSet.h"

using llvm::StringRef;

namespace rock::format {
namespace {

/// Ranges that may nest, and how many of them hold a place.
class Nest {
public:
  void add(SourceRange range) {
    begins_.push_back(range.begin);
    ends_.push_back(range.end);
  }

  /// Call this before asking.
  void sort() {
    llvm::sort(begins_);
    llvm::sort(ends_);
  }

  /// Those that begin before it and end after it.
  unsigned around(SourceLocation place) const {
    return (llvm::lower_bound(begins_, place) - begins_.begin()) -
           (llvm::upper_bound(ends_, place) - ends_.begin());
  }

private:
  std::vector<SourceLocation> begins_, ends_;
};

/// How deep each line of a song is.
class Depths {
public:
  explicit Depths(const Interpretation &song)
      : source_(song.source), lexer_(source_.text(), song.edition) {
    for (const SourceRange comment : song.program().comments)
      freeText_.add(comment);
    ast::forEachNode(song.program().body, [&](const ast::Node &node) { note(node); });
    freeText_.sort();
    blocks_.sort();
  }

  /// Whether the line starts inside a string or a comment.
  bool isFreeText(SourceRange line) const { return freeText_.around(line.begin) != 0; }

  /// That of the line whose first character is at `start`.
  unsigned at(SourceLocation start) const {
    const unsigned depth = blocks_.around(start);
    const parse::Token word = lexer_.lex(start);
    if (word.range.begin > source_.lineAround(start).end ||
        statements_.contains(word.range.begin.offset))
      return depth;
    if (word.is(parse::TokenKind::End) && closers_.contains(word.range.end.offset))
      return blocks_.around(word.range.end);
    // This is in the middle of its `if`, and an `end` here closes only the branch before an `else`.
    const bool partsBranches = word.is(parse::TokenKind::Else, parse::TokenKind::End);
    return partsBranches && depth > 0 ? depth - 1 : depth;
  }

private:
  void note(const ast::Node &node) {
    if (node.range.begin == node.range.end)
      return;
    if (llvm::isa<ast::StringLiteral>(node))
      freeText_.add(node.range);
    if (llvm::isa<ast::Stmt>(node))
      statements_.insert(node.range.begin.offset);
    if (const ast::Extent *extent = ast::extentOf(node)) {
      blocks_.add({node.range.begin, reachOf(*extent)});
      if (extent->closer == ast::Closer::Word)
        closers_.insert(extent->end.offset);
    }
  }

  /// A block has the `#` comments after its last statement, and not the line that closes it.
  SourceLocation reachOf(const ast::Extent &extent) const {
    if (extent.closer == ast::Closer::EndOfText)
      return lexer_.endOfText();
    if (extent.closer == ast::Closer::BlankLine)
      return std::max(extent.end, source_.lineAround(extent.blankLine).begin);
    return extent.end;
  }

  const SourceFile &source_;
  const parse::Lexer lexer_;
  Nest freeText_, blocks_;
  llvm::DenseSet<uint32_t> statements_; ///< Where each begins.
  llvm::DenseSet<uint32_t> closers_;    ///< Where each word ends that closes a block.
};

std::vector<FixIt> editsFor(const SourceFile &source, const Depths &depths, StringRef step,
                            unsigned margin) {
  std::vector<FixIt> edits;
  for (uint32_t number = 1; number <= source.lineCount(); ++number) {
    const SourceRange line = source.line(number);
    if (depths.isFreeText(line) || (number == 1 && source.text().starts_with("#!")))
      continue;
    SourceLocation start = line.begin;
    for (Character next; isBlank((next = characterAt(source.text(), start.offset)).code);)
      start.offset += next.size;
    std::string blanks;
    for (unsigned levels = start == line.end ? 0 : margin + depths.at(start); levels > 0; --levels)
      blanks += step;
    if (blanks != source.text({line.begin, start}))
      edits.push_back({{line.begin, start}, std::move(blanks)});
  }
  return edits;
}

std::string treeOf(const Interpretation &song) {
  std::string tree;
  llvm::raw_string_ostream out(tree);
  ast::print(song.program(), out);
  return tree;
}

} // namespace

llvm::Expected<std::vector<FixIt>> indent(const Interpretation &song, const Edition *requested,
                                          StringRef step) {
  const Depths depths(song);
  const std::string tree = treeOf(song);
  // An `else` at the very start of its line continues the `if` that has just ended. A song in which
  // it must continue an outermost `if` needs a margin.
  for (const unsigned margin : {0, 1}) {
    std::vector<FixIt> edits = editsFor(song.source, depths, step, margin);
    llvm::Expected<SourceFile> source = index::applyEdits(song.source, edits);
    if (!source)
      return source.takeError();
    const std::unique_ptr<Interpretation> indented = index::reread(*source, requested);
    if (&indented->edition == &song.edition && indented->reading.isValid() &&
        treeOf(*indented) == tree)
      return edits;
  }
  return llvm::createStringError("cannot indent '" + song.source.name() +
                                 "' without changing what it means");
}

} // namespace rock::format
