// Only the tree knows which words are names or poetry. The words between its leaves are keywords,
// except after a syntax error, where the lexer's guess must do.

#include "frontend/tools/highlight/highlight.h"

#include "frontend/syntax/parse/lexer.h"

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
  for (const SourceRange comment : program.comments)
    leaves.push_back({comment, Role::Comment});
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
    else if (llvm::isa<ast::Break, ast::Continue>(node))
      leaves.push_back({node.range, Role::Keyword});
    else if (llvm::isa<ast::ConstantLiteral>(node))
      leaves.push_back({node.range, Role::Constant});
  });
  llvm::sort(leaves, [](const Highlight &left, const Highlight &right) {
    return std::tie(left.range.begin, left.range.end) <
           std::tie(right.range.begin, right.range.end);
  });
  return leaves;
}

std::optional<Role> roleOf(const parse::Token &token) {
  using enum parse::TokenKind;
  if (token.is(Number, String))
    return token.is(Number) ? Role::Number : Role::String;
  return token.isWord && !token.is(Word) ? std::optional(Role::Keyword) : std::nullopt;
}

class Highlighter {
public:
  Highlighter(const SourceFile &source, const Edition &edition)
      : text_(source.text()), edition_(edition) {}

  void addLeaf(const Highlight &leaf) {
    if (leaf.range.begin < done_ || leaf.range.begin == leaf.range.end)
      return;
    addWordsUpTo(leaf.range.begin);
    highlights.push_back(leaf);
    done_ = leaf.range.end;
  }

  void addWordsUpTo(SourceLocation end) {
    // A string or a comment that is never closed must not be searched for beyond its line.
    while (done_ < end) {
      const size_t lineEnd = text_.take_front(end.offset).find('\n', done_.offset);
      addWordsOfLine(lineEnd == llvm::StringRef::npos
                         ? end
                         : SourceLocation{static_cast<uint32_t>(lineEnd + 1)});
    }
  }

  std::vector<Highlight> highlights;

private:
  void addWordsOfLine(SourceLocation end) {
    const parse::Lexer lexer(text_.take_front(end.offset), edition_);
    while (done_ < end) {
      const parse::Token token = lexer.lex(done_);
      done_ = token.is(parse::TokenKind::UnclosedString, parse::TokenKind::UnclosedComment)
                  ? end
                  : token.range.end;
      if (const std::optional<Role> role = roleOf(token))
        highlights.push_back({token.range, *role});
    }
  }

  const llvm::StringRef text_;
  const Edition &edition_;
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
