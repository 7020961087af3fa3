// The song as a whole: its colours, its outline and its folds.

#include "driver/lsp/handle.h"

namespace rock::lsp {
namespace {

/// For each Role, its type and its modifiers in the legend.
struct TokenStyle {
  enum Type : uint8_t { Comment, Keyword, Variable, Function, Number, String } type;
  enum Modifiers : uint8_t { None = 0, DefaultLibrary = 1, Readonly = 2 } modifiers = None;
};

TokenStyle styleOf(Role role) {
  switch (role) {
  case Role::Comment:
    return {TokenStyle::Comment};
  case Role::Keyword:
    return {TokenStyle::Keyword};
  case Role::Variable:
    return {TokenStyle::Variable};
  case Role::Pronoun:
    return {TokenStyle::Variable, TokenStyle::DefaultLibrary};
  case Role::Function:
    return {TokenStyle::Function};
  case Role::Number:
    return {TokenStyle::Number};
  case Role::String:
    return {TokenStyle::String};
  case Role::Constant:
    return {TokenStyle::Keyword, TokenStyle::Readonly};
  }
  llvm_unreachable("unknown role");
}

/// Lists each function, and each variable where it first gets a value.
class Outline {
public:
  explicit Outline(const Request &request)
      : request_(request), rest_(request.song.index().mentions()) {}

  /// Adds the symbols that start before `end`. They are inside `container`, if that has a name.
  void addSymbols(SourceLocation end, llvm::StringRef container, Array &symbols) {
    constexpr int kFunction = 12, kVariable = 13;
    while (!rest_.empty() && rest_.front().node->range.begin < end) {
      const index::Mention &mention = rest_.front();
      rest_ = rest_.drop_front();
      const ast::Function *function = mention.definedFunction();
      if (!function && (mention.symbols.empty() || mention.symbols.front()->definition != &mention))
        continue;
      const llvm::StringRef name = llvm::cast<ast::Variable>(mention.node)->name->spelling;
      const SourceRange range = function ? wholeRange(*function) : mention.node->range;
      Object symbol{{"name", name}, {"kind", function ? kFunction : kVariable}};
      if (request_.client.nestsSymbols) {
        Array children;
        addSymbols(range.end, name, children);
        symbol["range"] = request_.rangeOf(range);
        symbol["selectionRange"] = request_.rangeOf(mention.node->range);
        symbol["children"] = std::move(children);
        symbols.push_back(std::move(symbol));
        continue;
      }
      symbol["location"] = request_.locationOf(range);
      if (!container.empty())
        symbol["containerName"] = container;
      symbols.push_back(std::move(symbol));
      addSymbols(range.end, name, symbols);
    }
  }

private:
  const Request &request_;
  llvm::ArrayRef<index::Mention> rest_;
};

} // namespace

Json semanticTokenLegend() {
  return Object{{"tokenTypes", {"comment", "keyword", "variable", "function", "number", "string"}},
                {"tokenModifiers", {"defaultLibrary", "readonly"}}};
}

Answer handleSemanticTokens(const Request &request) {
  Array data;
  Position last;
  for (const auto [whole, role] : request.song.frontend.highlight()) {
    // Few editors take a token of several lines.
    for (SourceLocation begin = whole.begin; begin < whole.end;) {
      const SourceRange part{begin, std::min(whole.end, request.song.source.lineAround(begin).end)};
      begin = {part.end.offset + 1};
      if (part.begin == part.end || !request.touches(part))
        continue;
      const auto [start, end] = request.rangeOf(part);
      const TokenStyle style = styleOf(role);
      for (const uint32_t number :
           {start.line - last.line,
            start.character - (start.line == last.line ? last.character : 0),
            end.character - start.character, uint32_t{style.type}, uint32_t{style.modifiers}})
        data.push_back(number);
      last = start;
    }
  }
  return Object{{"data", std::move(data)}};
}

Answer handleDocumentSymbol(const Request &request) {
  Array symbols;
  Outline(request).addSymbols(request.subject.end, "", symbols);
  return symbols;
}

Answer handleFoldingRange(const Request &request) {
  Array folds;
  const auto fold = [&](SourceRange range, llvm::StringRef kind) {
    const auto [start, end] = request.rangeOf(range);
    if (start.line < end.line)
      folds.push_back(Object{{"startLine", start.line}, {"endLine", end.line}, {"kind", kind}});
  };
  const ast::Program &program = request.song.frontend.program();
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    if (extentOf(node))
      fold(wholeRange(node), "region");
  });
  for (const SourceRange comment : program.comments)
    fold(comment, "comment");
  return folds;
}

} // namespace rock::lsp
