#include "frontend/tools/index/rename.h"

#include "frontend/syntax/parse/lexer.h"
#include "frontend/tools/index/edits.h"

using llvm::createStringError;
using llvm::StringRef;

namespace rock::index {
namespace {

/// Gives the canonical form of `name`, if that is a variable's name and nothing more.
llvm::Expected<std::string> checkName(StringRef name, const Edition &edition) {
  const parse::Keyword *keyword = parse::findKeyword(parse::foldWord(name));
  if (keyword && edition.knows(keyword->vocabulary))
    return createStringError("'" + name + "' is a keyword in " + edition.title);
  const std::string line = ("Listen to " + name).str();
  const parse::Reading reading = parse::read(line, edition);
  const ast::Block body = reading.program->body;
  const auto *listen = reading.isValid() ? llvm::dyn_cast<ast::Listen>(body.back()) : nullptr;
  const auto *variable = listen ? llvm::dyn_cast_or_null<ast::Variable>(listen->target) : nullptr;
  if (!variable || variable->range.end.offset - variable->range.begin.offset != name.size())
    return createStringError("'" + name + "' is not a name in " + edition.title +
                             ": use one word, 'my' or 'the' and a word, or Capitalised Words, "
                             "with no keyword among them");
  return variable->name->canonical.str();
}

/// `for every beat` names `the beat`.
StringRef textFor(const Mention &mention, StringRef oldText, StringRef newName) {
  const bool hasImpliedArticle = llvm::isa<ast::ForEach>(mention.statement) &&
                                 mention.symbols.front()->name->canonical.starts_with("the ") &&
                                 !oldText.contains(' ');
  if (hasImpliedArticle)
    newName.consume_front_insensitive("the ");
  return newName;
}

/// The song's tree without its names.
std::string shapeOf(const ast::Program &program) {
  std::string shape;
  ast::forEachNode(program.body, [&](const ast::Node &node) {
    shape += static_cast<char>(node.kind);
    ast::forEachChild(node, [&](const ast::Node &) { shape += '.'; });
    if (const auto *number = llvm::dyn_cast<ast::NumberLiteral>(&node))
      shape += number->text;
  });
  return shape;
}

/// For each mention, the numbers of the symbols that it can mean.
std::vector<llvm::SmallVector<unsigned, 1>> meaningsOf(const SongIndex &index) {
  std::vector<llvm::SmallVector<unsigned, 1>> meanings;
  for (const Mention &mention : index.mentions()) {
    meanings.emplace_back();
    for (const Symbol *symbol : mention.symbols)
      meanings.back().push_back(symbol->number);
    llvm::sort(meanings.back());
  }
  return meanings;
}

/// A mention in text that the parser has skipped would be missed.
llvm::Error checkBrokenLines(const Interpretation &song, const SongIndex &index,
                             const ast::Name &name) {
  const SourceFile &source = song.source;
  const StringRef lastWord = name.canonical.substr(name.canonical.rfind(' ') + 1);
  const parse::Lexer lexer(source.text(), song.edition);
  for (const SourceRange skipped : song.program().skipped)
    for (parse::Token token = lexer.lex(skipped.begin); token.range.begin < skipped.end;
         token = lexer.after(token))
      if (parse::foldWord(source.text(token.range)) == lastWord &&
          !index.mentionAt(token.range.end))
        return createStringError("mend line " + llvm::Twine(source.lineColumn(skipped.begin).line) +
                                 " first: it may hide a use of '" + name.spelling + "'");
  return llvm::Error::success();
}

} // namespace

llvm::Expected<std::vector<FixIt>> rename(const Interpretation &song, const SongIndex &index,
                                          const Symbol &symbol, StringRef newName,
                                          const Edition *requested) {
  newName = newName.trim();
  llvm::Expected<std::string> canonical = checkName(newName, song.edition);
  if (!canonical)
    return canonical.takeError();
  if (llvm::Error error = checkBrokenLines(song, index, *symbol.name))
    return error;

  std::vector<FixIt> edits;
  for (const Mention *mention : symbol.mentions)
    if (const SourceRange range = mention->node->range; !mention->isPronoun())
      edits.push_back({range, textFor(*mention, song.source.text(range), newName).str()});

  auto source = applyEdits(song.source, edits);
  if (!source)
    return source.takeError();
  const auto renamed = reread(*source, requested);
  if (&renamed->edition != &song.edition)
    return createStringError("with '" + newName + "' the song would be read as " +
                             renamed->edition.title + "; pin its edition first");
  if (shapeOf(renamed->program()) != shapeOf(song.program()))
    return createStringError("with '" + newName + "' a line would be read differently");
  if (meaningsOf(SongIndex(renamed->program(), renamed->resolution())) == meaningsOf(index))
    return edits;
  return createStringError(song.program().findName(*canonical)
                               ? "'" + newName + "' would clash with another variable of that name"
                               : "with '" + newName + "' a line would mean another variable");
}

} // namespace rock::index
