// What a reader cannot see in the lyrics: counted letters, subjects, types, what keywords do, and
// the ends of blocks.

#include "driver/lsp/handle.h"

#include "frontend/check/typing/song_types.h"
#include "frontend/syntax/parse/lexer.h"
#include "frontend/syntax/source/unicode.h"
#include "frontend/tools/index/keyword_help.h"

#include "llvm/ADT/StringExtras.h"

#include <map>

using llvm::dyn_cast;
using llvm::StringRef;

namespace rock::lsp {
namespace {

/// The start of some text, on one line.
std::string excerpt(StringRef text) {
  constexpr size_t kLongest = 40;
  const StringRef kept = startOf(text, kLongest);
  return printable(kept) + (kept.size() < text.size() ? "…" : "");
}

/// The value that the words of a literal spell, if they do not simply say it.
std::optional<std::string> poeticValueOf(const ast::Node &node, const SourceFile &source) {
  if (const auto *number = dyn_cast<ast::NumberLiteral>(&node); number && number->isPoetic)
    return number->text.str();
  const auto *string = dyn_cast<ast::StringLiteral>(&node);
  if (string && string->isPoetic && string->value != source.text(node.range))
    return "\"" + printable(string->value) + "\"";
  return std::nullopt;
}

std::string describe(rir::Tags tags) {
  using enum rir::Tag;
  const std::pair<rir::Tags, StringRef> kinds[] = {{rir::kNumber, "number"},
                                                   {rir::kText, "string"},
                                                   {Bool, "boolean"},
                                                   {Array, "array"},
                                                   {Function, "function"},
                                                   {Null, "null"},
                                                   {Mysterious | Unset, "mysterious"}};
  llvm::SmallVector<StringRef> words;
  for (const auto &[members, word] : kinds)
    if (tags.overlaps(members))
      words.push_back(word);
  return llvm::join(words, " or ");
}

/// What a mention reads, or plainly assigns. Empty if that is not known.
rir::Tags tagsAt(const index::Mention &mention, const SongTypes &types) {
  if (!mention.isWrite)
    return types.of(*mention.node).tags;
  const auto *assign = dyn_cast<ast::Assign>(mention.statement);
  return assign && assign->target == mention.node ? types.of(*assign->value).tags : rir::Tags();
}

rir::Tags tagsOf(const index::Mention &mention, const index::Symbol &symbol,
                 const SongTypes &types) {
  if (const rir::Tags here = tagsAt(mention, types); !here.empty() && mention.symbols.size() == 1)
    return here;
  rir::Tags anywhere;
  for (const index::Mention *other : symbol.mentions)
    if (other->symbols.size() == 1)
      anywhere |= tagsAt(*other, types);
  return anywhere;
}

/// Writes the text of a hover.
class Hover {
public:
  explicit Hover(const Request &request) : request_(request) {}

  std::string of(const index::Mention &mention) const {
    llvm::SmallVector<std::string> meanings;
    for (const index::Symbol *symbol : mention.symbols)
      meanings.push_back(of(mention, *symbol));
    if (!mention.isPronoun())
      return llvm::join(meanings, "");
    const std::string word = code(request_.song.source.text(mention.node->range));
    if (meanings.empty())
      return word + " has nothing to refer to";
    if (meanings.size() == 1)
      return word + " means " + meanings.front();
    return word + " means whichever of these was last the subject:\n\n- " +
           llvm::join(meanings, "\n- ");
  }

  std::string of(const parse::Token &keyword, const index::KeywordHelp &help) const {
    const StringRef word = request_.song.source.text(keyword.range);
    std::string text = code(word) + ": " + help.meaning.str() + ".";
    if (!help.example.empty())
      text += "\n\nAs in " + code(help.example);
    llvm::SmallVector<std::string> aliases;
    for (const StringRef spelling : help.spellings)
      if (spelling != parse::foldWord(word))
        aliases.push_back(code(spelling.ends_with("nt") && keyword.is(parse::TokenKind::Isnt)
                                   ? spelling.drop_back().str() + "'t"
                                   : spelling.str()));
    return aliases.empty() ? text : text + "\n\nAlso " + llvm::join(aliases, ", ");
  }

  Json shown(std::string text, SourceRange range) const {
    const StringRef kind = request_.client.showsMarkdown ? "markdown" : "plaintext";
    return Object{{"contents", Object{{"kind", kind}, {"value", std::move(text)}}},
                  {"range", request_.rangeOf(range)}};
  }

  std::string code(StringRef text) const {
    const bool isMarked = request_.client.showsMarkdown && !text.contains('`');
    return isMarked ? "`" + text.str() + "`" : text.str();
  }

private:
  std::string of(const index::Mention &mention, const index::Symbol &symbol) const {
    const SongTypes *types = request_.song.frontend.types();
    const rir::Tags tags = types ? tagsOf(mention, symbol, *types) : rir::Tags();
    const ast::Function *function = mention.definedFunction();
    if (!function && symbol.definition && (tags - rir::Tag::Function).empty())
      function = symbol.definition->definedFunction();
    std::string text = code(symbol.name->spelling);
    if (function)
      text += ": function of " + parametersOf(*function);
    else if (!tags.empty())
      text += ": " + describe(tags);
    if (symbol.owner)
      text += ", local to " + code(symbol.owner->name->name->spelling);
    return text;
  }

  std::string parametersOf(const ast::Function &function) const {
    llvm::SmallVector<std::string> names;
    for (const ast::Variable *parameter : function.parameters)
      names.push_back(code(parameter->name->spelling));
    return names.empty() ? "nothing" : llvm::join(names, " and ");
  }

  const Request &request_;
};

/// The keyword at the cursor, if the song uses it as one.
std::optional<parse::Token> keywordOf(const Request &request) {
  const Frontend &frontend = request.song.frontend;
  const parse::Lexer lexer(request.song.source.text(), frontend.edition());
  for (const Highlight &part : frontend.highlight()) {
    const bool mayBeKeyword =
        llvm::is_contained({Role::Keyword, Role::Constant, Role::String}, part.role);
    if (!mayBeKeyword || !request.touches(part.range))
      continue;
    const parse::Token word = lexer.lex(part.range.begin);
    if (part.role != Role::String ||
        (word.is(parse::TokenKind::Empty, parse::TokenKind::Silence) && word.range == part.range))
      return word;
  }
  return std::nullopt;
}

} // namespace

Answer handleHover(const Request &request) {
  const Hover hover(request);
  if (const index::Mention *mention = request.song.index().mentionAt(request.subject.begin))
    return hover.shown(hover.of(*mention), mention->node->range);
  Json answer = nullptr;
  ast::forEachNode(request.song.frontend.program().body, [&](const ast::Node &node) {
    if (!request.touches(node.range))
      return;
    const StringRef kind = llvm::isa<ast::NumberLiteral>(node) ? "number" : "character";
    if (const std::optional<std::string> value = poeticValueOf(node, request.song.source))
      answer = hover.shown("The poetic " + kind.str() + " " + hover.code(*value), node.range);
  });
  if (const std::optional<parse::Token> keyword =
          answer == nullptr ? keywordOf(request) : std::nullopt)
    if (const auto help = index::helpOn(keyword->kind, request.song.frontend.edition()))
      return hover.shown(hover.of(*keyword, *help), keyword->range);
  return answer;
}

Answer handleInlayHint(const Request &request) {
  const SourceFile &source = request.song.source;
  // Of two blocks that one line closes, the inner comes first.
  std::multimap<SourceLocation, std::string> hints;
  const auto add = [&](SourceLocation location, std::string label) {
    if (request.touches(location))
      hints.emplace_hint(hints.lower_bound(location), location, std::move(label));
  };
  ast::forEachNode(request.song.frontend.program().body, [&](const ast::Node &node) {
    if (const std::optional<std::string> value = poeticValueOf(node, source))
      add(node.range.end, "= " + *value);
    if (const ast::Extent *extent = extentOf(node);
        extent && extent->closer == ast::Closer::BlankLine)
      add(extent->blankLine, "closes " + excerpt(source.text(node.range)));
  });
  Array answer;
  for (auto &[location, label] : hints)
    answer.push_back(Object{{"position", request.song.positions.of(location)},
                            {"label", std::move(label)},
                            {"paddingLeft", true}});
  return answer;
}

} // namespace rock::lsp
