// Only the tree knows which words are names or poetry. The words between its leaves are keywords,
// and what the lexer skips between those is blank or a comment.

#include "frontend/highlight/highlight.h"

#include "frontend/parse/lexer.h"

#include "llvm/ADT/DenseSet.h"

namespace rock {
namespace {

std::vector<Highlight> leavesOf(const ast::Program &program) {
  llvm::DenseSet<const ast::Name *> functions;
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    if (const auto *function = llvm::dyn_cast<ast::Function>(&node))
      functions.insert(function->name->name);
  });
  std::vector<Highlight> leaves;
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    if (const auto *variable = llvm::dyn_cast<ast::Variable>(&node))
      leaves.push_back(
          {node.range, functions.contains(variable->name) ? Role::Function : Role::Variable});
    else if (llvm::isa<ast::Pronoun>(node))
      leaves.push_back({node.range, Role::Pronoun});
    else if (llvm::isa<ast::NumberLiteral>(node))
      leaves.push_back({node.range, Role::Number});
    else if (llvm::isa<ast::StringLiteral>(node))
      leaves.push_back({node.range, Role::String});
    else if (llvm::isa<ast::ConstantLiteral>(node))
      leaves.push_back({node.range, Role::Constant});
  });
  llvm::sort(leaves, [](const Highlight &left, const Highlight &right) {
    return std::tie(left.range.begin, left.range.end) <
           std::tie(right.range.begin, right.range.end);
  });
  return leaves;
}

class Highlighter {
public:
  Highlighter(const SourceFile &source, const Edition &edition)
      : source_(source), lexer_(source.text(), edition) {}

  void addLeaf(const Highlight &leaf) {
    if (leaf.range.begin < done_ || leaf.range.begin == leaf.range.end)
      return;
    addWordsUpTo(leaf.range.begin);
    highlights.push_back(leaf);
    done_ = leaf.range.end;
  }

  void addWordsUpTo(SourceLocation end) {
    while (done_ < end) {
      const parse::Token token = lexer_.lex(done_);
      const SourceLocation start = std::min(token.range.begin, end);
      if (token.followsComment && !source_.text({done_, start}).trim().empty())
        highlights.push_back({{done_, start}, Role::Comment});
      done_ = token.range.end > done_ ? std::min(token.range.end, end) : end;
      if (token.isWord && start < done_)
        highlights.push_back({{start, done_}, Role::Keyword});
    }
  }

  std::vector<Highlight> highlights;

private:
  const SourceFile &source_;
  const parse::Lexer lexer_;
  SourceLocation done_;
};

} // namespace

llvm::StringRef roleName(Role role) {
  constexpr llvm::StringLiteral kNames[] = {"comment",  "keyword", "variable", "pronoun",
                                            "function", "number",  "string",   "constant"};
  return kNames[static_cast<size_t>(role)];
}

std::vector<Highlight> highlight(const SourceFile &source, const Edition &edition,
                                 const ast::Program &program) {
  Highlighter highlighter(source, edition);
  for (const Highlight &leaf : leavesOf(program))
    highlighter.addLeaf(leaf);
  highlighter.addWordsUpTo({static_cast<uint32_t>(source.text().size())});
  return std::move(highlighter.highlights);
}

} // namespace rock
